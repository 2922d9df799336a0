#include "abduce/graph.hpp"

#include <algorithm>
#include <numeric>

namespace nogood::abduce {
namespace {

class GraphBuilder {
public:
    GraphBuilder(const HornTheory& theory, const ForwardChainer& chainer)
        : theory_(theory), chainer_(chainer), facts_(chainer_.derive({})),
          all_rules_(theory.rules_by_head()), assumptions_(theory.atom_count, -1),
          nodes_(theory.atom_count, -1) {}

    AndOrGraph build() && {
        keep_rules_that_can_fire(theory_.assumable_atoms());
        const std::vector<bool> needed = reachable_from(dependencies_, theory_.goal);
        add_hypotheses(needed);
        if (graph_.atoms.size() < theory_.hypotheses.size())
            keep_rules_that_can_fire(graph_.atoms);
        std::vector<bool> relevant = reachable_from(dependencies_, theory_.contradiction);
        for (int atom = 0; atom < theory_.atom_count; ++atom)
            relevant[atom] = relevant[atom] || needed[atom];

        const IndexLists members =
            group_by(strong_components(dependencies_), theory_.atom_count, relevant);
        for (int component = 0; component < members.size(); ++component)
            if (members[component].size() == 1)
                add_atom(members[component][0]);
            else if (!members[component].empty())
                add_cycle(members[component], component);
        graph_.goal = nodes_[theory_.goal];
        graph_.contradiction = nodes_[theory_.contradiction];
        graph_.link();
        return std::move(graph_);
    }

private:
    void keep_rules_that_can_fire(const std::vector<int>& assumable) {
        const Derivation possible = chainer_.derive(assumable);
        rules_.clear();
        dependencies_.clear();
        for (int head = 0; head < theory_.atom_count; ++head) {
            const auto helps = [&](int atom) { return atom != head && possible.holds(atom); };
            for (const int rule : all_rules_[head]) {
                if (facts_.holds(head) || !std::ranges::all_of(theory_.bodies[rule], helps))
                    continue;
                rules_.push(rule);
                for (const int atom : theory_.bodies[rule])
                    if (!facts_.holds(atom))
                        dependencies_.push(atom);
            }
            rules_.close();
            dependencies_.close();
        }
    }

    void add_hypotheses(const std::vector<bool>& needed) {
        Cost divisor = 0;
        for (const auto& [atom, cost] : theory_.hypotheses)
            if (needed[atom]) {
                assumptions_[atom] = graph_.add_node(Gate::hypothesis, {});
                graph_.atoms.push_back(atom);
                graph_.costs.push_back(cost);
                divisor = std::gcd(divisor, cost);
            }
        graph_.cost_unit = std::max<Cost>(divisor, 1);
        for (Cost& cost : graph_.costs)
            cost /= graph_.cost_unit;
    }

    void add_atom(int atom) {
        if (facts_.holds(atom)) {
            nodes_[atom] = graph_.add_node(Gate::all, {});
            return;
        }
        collect_alternatives(
            atom, [&](const std::vector<int>& body) { return graph_.add_node(Gate::all, body); });
        nodes_[atom] = alternatives_.size() == 1 ? alternatives_[0]
                                                 : graph_.add_node(Gate::any, alternatives_);
    }

    /// Numbers the atoms first and their rules after them, since each refers to the other.
    void add_cycle(std::span<const int> atoms, int cycle) {
        int next = graph_.node_count();
        for (const int atom : atoms)
            nodes_[atom] = next++;
        IndexLists bodies;
        for (const int atom : atoms) {
            collect_alternatives(atom, [&](const std::vector<int>& body) {
                bodies.add(body);
                return next++;
            });
            graph_.add_node(Gate::any, alternatives_, cycle);
        }
        for (int body = 0; body < bodies.size(); ++body)
            graph_.add_node(Gate::all, bodies[body], cycle);
    }

    template <class AddConjunction>
    void collect_alternatives(int atom, AddConjunction add_conjunction) {
        alternatives_.clear();
        if (assumptions_[atom] >= 0)
            alternatives_.push_back(assumptions_[atom]);
        for (const int rule : rules_[atom]) {
            body_.clear();
            for (const int premise : theory_.bodies[rule])
                if (!facts_.holds(premise))
                    body_.push_back(nodes_[premise]);
            remove_repeats(body_);
            alternatives_.push_back(body_.size() == 1 ? body_[0] : add_conjunction(body_));
            if (atom == theory_.contradiction)
                graph_.nogoods.emplace_back(alternatives_.back(), theory_.origins[rule]);
        }
        remove_repeats(alternatives_);
    }

    static void remove_repeats(std::vector<int>& nodes) {
        if (!std::ranges::is_sorted(nodes))
            std::ranges::sort(nodes);
        nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    }

    const HornTheory& theory_;
    const ForwardChainer& chainer_;
    Derivation facts_;
    IndexLists all_rules_;
    // For each atom: the rules that can fire and their premises, its hypothesis, and its node.
    IndexLists rules_;
    IndexLists dependencies_;
    std::vector<int> assumptions_;
    std::vector<int> nodes_;
    std::vector<int> alternatives_;
    std::vector<int> body_;
    AndOrGraph graph_;
};

} // namespace

Cost AndOrGraph::cost_of(std::span<const int> hypotheses) const {
    Cost total = 0;
    for (const int hypothesis : hypotheses)
        total += costs[hypothesis];
    return total;
}

double AndOrGraph::mean_cost() const {
    return std::accumulate(costs.begin(), costs.end(), 1.0) / (hypothesis_count() + 1);
}

int AndOrGraph::add_node(Gate gate, std::span<const int> node_inputs, int cycle) {
    gates.push_back(gate);
    cycles.push_back(cycle);
    has_cycles = has_cycles || cycle != no_cycle;
    inputs.add(node_inputs);
    return node_count() - 1;
}

AndOrGraph AndOrGraph::with_nogoods(const IndexLists& sets) const {
    AndOrGraph result = *this;
    std::vector<int> bodies{contradiction};
    for (int set = 0; set < sets.size(); ++set)
        bodies.push_back(result.add_node(Gate::all, sets[set]));
    result.contradiction = result.add_node(Gate::any, bodies);
    result.link();
    return result;
}

AndOrGraph make_graph(const HornTheory& theory, const ForwardChainer& chainer) {
    return GraphBuilder(theory, chainer).build();
}

} // namespace nogood::abduce
