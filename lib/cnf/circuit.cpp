// A permutation is one circuit if it has no cycle but through its root. Cycles are ruled out as by
// Rankooh and Rintanen, "Propositional encodings of acyclicity and reachability by using vertex
// elimination".

#include "cnf/plan.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace nogood::cnf {
namespace {

class PathGraph {
public:
    PathGraph(Plan& plan, std::size_t nodes) : plan_(plan), out_(nodes), in_(nodes) {}

    /// Set if a path leads from one node to the other through eliminated nodes.
    flat::Literal path(Value from, Value to) {
        const auto [entry, is_new] = out_[from].try_emplace(to);
        if (is_new) {
            entry->second = plan_.add_variable({0, 1});
            in_[to].insert(from);
        }
        return is_set(entry->second);
    }

    /// The node that adds the fewest paths goes first.
    void forbid_cycles() {
        std::vector<std::size_t> costs(out_.size());
        std::set<std::pair<std::size_t, Value>> queue;
        const auto enqueue = [&](Value node) {
            queue.erase({costs[node], node});
            queue.emplace(costs[node] = in_[node].size() * out_[node].size(), node);
        };
        for (Value node = 0; node < std::ssize(out_); ++node)
            enqueue(node);
        while (!queue.empty()) {
            const Value node = queue.extract(queue.begin()).value().second;
            eliminate(node);
            for (const Value from : in_[node])
                enqueue(from);
            for (const auto& [to, flag] : out_[node])
                enqueue(to);
        }
    }

private:
    void eliminate(Value node) {
        for (const Value from : in_[node]) {
            const flat::Literal entering = path(from, node);
            for (const auto& [to, leaving] : out_[node]) {
                flat::Clause clause{{!entering, !is_set(leaving)}};
                if (from != to)
                    clause.literals.push_back(path(from, to));
                plan_.add(std::move(clause));
            }
            out_[from].erase(node);
        }
        for (const auto& [to, flag] : out_[node])
            in_[to].erase(node);
    }

    Plan& plan_;
    std::vector<std::map<Value, VariableId>> out_;
    std::vector<std::set<Value>> in_;
};

/// For each node a flag that can be set for one visited node at most.
std::vector<VariableId> root_flags(Plan& plan, const std::vector<VariableId>& successors) {
    std::vector<VariableId> flags(successors.size(), plan.add_variable({0}));
    for (Value node = 0; node < std::ssize(flags); ++node)
        if (!plan.domains[successors[node]].contains(node)) {
            flags[node] = plan.add_variable({1});
            return flags;
        }
    // No node is sure to be visited, so the root is the first that is.
    flags[0] = plan.add_variable({1});
    for (Value node = 1; node < std::ssize(flags); ++node) {
        flags[node] = plan.add_variable({0, 1});
        plan.add(flat::Clause{{!is_set(flags[node]), is_set(flags[node - 1])}});
        plan.add(flat::Clause{
            {!is_set(flags[node]), {successors[node - 1], Operator::equal, node - 1}}});
    }
    return flags;
}

} // namespace

/// Eliminating a node takes a clause for each pair of an arc in and an arc out, and costs every
/// other node one of each at most. So if the nodes still have `d` arcs each way once the poorest
/// have gone, the clauses are at least d² + (d - 1)² + ... + 1.
double least_primitives_of(const Plan& plan, const flat::Circuit& circuit) {
    constexpr Value unused_arcs = 2; // to the node itself, and to the root
    std::vector<Value> degrees(circuit.successors.size());
    for (const VariableId successor : circuit.successors)
        for (const Value to : plan.domains[successor])
            ++degrees[to];
    for (std::size_t node = 0; node < degrees.size(); ++node)
        degrees[node] = std::min<Value>(
            degrees[node], static_cast<Value>(plan.domains[circuit.successors[node]].size()));
    std::ranges::sort(degrees);
    Value left = 0;
    for (Value gone = 0; gone < std::ssize(degrees); ++gone)
        left = std::max(left, degrees[gone] - unused_arcs - gone);
    return std::pow(static_cast<double>(left), 3) / 3;
}

void decompose_circuit(Plan& plan, const flat::Circuit& circuit) {
    const std::vector<VariableId>& successors = circuit.successors;
    const std::vector<VariableId> roots = root_flags(plan, successors);
    PathGraph graph(plan, successors.size());
    flat::Clause some_visit;
    for (Value from = 0; from < std::ssize(successors); ++from) {
        some_visit.literals.push_back({successors[from], Operator::not_equal, from});
        for (const Value to : plan.domains[successors[from]].values())
            if (to != from && plan.domains[roots[to]].min() == 0)
                plan.add(flat::Clause{{{successors[from], Operator::not_equal, to},
                                       is_set(roots[to]),
                                       graph.path(from, to)}});
    }
    plan.add(std::move(some_visit));
    graph.forbid_cycles();
}

} // namespace nogood::cnf
