#include "abduce/catalogue.hpp"

#include "abduce/completion.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

namespace nogood::abduce {
namespace {

/// Inputs force their gates and the goal is false, so the cores are the minimal sets that reach it.
sat::ClauseSet denial_of_goal(const AndOrGraph& graph) {
    sat::ClauseSet clauses(graph.node_count());
    clauses.add({!literal_of(graph.goal)});
    for (int gate = graph.hypothesis_count(); gate < graph.node_count(); ++gate) {
        sat::Literals clause{literal_of(gate)};
        for (const int input : graph.inputs[gate])
            if (graph.gates[gate] == Gate::any)
                clauses.add({!literal_of(input), literal_of(gate)});
            else
                clause.push_back(!literal_of(input));
        if (graph.gates[gate] == Gate::all)
            clauses.add(clause);
    }
    return clauses;
}

} // namespace

Catalogue::Catalogue(const AndOrGraph& graph) : graph_(graph), clauses_(denial_of_goal(graph)) {
    for (int hypothesis = 0; hypothesis < graph.hypothesis_count(); ++hypothesis)
        assumptions_.push_back(literal_of(hypothesis));
    elimination_.emplace(clauses_, assumptions_);
}

bool Catalogue::advance() {
    allowance_ += 20 * graph_.size();
    if (allowance_ > 10'000'000 + 1000 * graph_.size())
        elimination_.reset(); // its steps are mostly bytes kept
    return elimination_ && elimination_->advance(allowance_);
}

void Catalogue::for_each(const IndexLists& excluded,
                         const std::function<bool(const Hypotheses&)>& visit) {
    std::set<std::pair<Cost, Hypotheses>> sets;
    for (const sat::Literals& core : elimination_.value().cores()) {
        Hypotheses set(core.size());
        std::ranges::transform(core, set.begin(), node_of);
        sets.emplace(graph_.cost_of(set), set);
    }
    for (int index = 0; index < excluded.size(); ++index) {
        const auto set = excluded[index];
        sets.erase({graph_.cost_of(set), {set.begin(), set.end()}});
    }
    // Changing only what differs from the last set leaves what they all share in place.
    Closure closure(graph_);
    std::span<const int> last;
    for (const auto& [cost, set] : sets) {
        for (const int hypothesis : set)
            closure.add(hypothesis);
        for (const int hypothesis : std::exchange(last, set))
            if (!std::ranges::binary_search(set, hypothesis))
                closure.remove(hypothesis);
        if (!closure.reaches_goal())
            throw std::logic_error("internal error: an explanation failed its check");
        if (closure.is_consistent() && !visit(set))
            return;
    }
}

} // namespace nogood::abduce
