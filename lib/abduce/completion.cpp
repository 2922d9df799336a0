#include "abduce/completion.hpp"

#include <algorithm>

namespace nogood::abduce {
namespace {

/// Adds that `head` implies `each` of the others, or else at least one of them. With `negated`,
/// every node stands for its negation.
void add_implications(sat::ClauseSet& clauses, int head, std::span<const int> others, bool each,
                      bool negated) {
    const auto literal = [&](int node) { return negated ? !literal_of(node) : literal_of(node); };
    if (each) {
        for (const int other : others)
            clauses.add({!literal(head), literal(other)});
        return;
    }
    sat::Literals clause{!literal(head)};
    for (const int other : others)
        clause.push_back(literal(other));
    clauses.add(clause);
}

/// Edges between the nodes that the model makes true and the closure does not.
IndexLists unproved_edges(const AndOrGraph& graph, const std::function<bool(int)>& is_true,
                          const Closure& closure) {
    const auto is_unproved = [&](int node) { return !closure.holds(node) && is_true(node); };
    IndexLists edges;
    for (int node = 0; node < graph.node_count(); ++node) {
        if (is_unproved(node))
            for (const int input : graph.inputs[node])
                if (is_unproved(input))
                    edges.push(input);
        edges.close();
    }
    return edges;
}

void add_loop_clauses(const AndOrGraph& graph, const std::function<bool(int node)>& is_true,
                      const Closure& closure, sat::ClauseSet& clauses) {
    const IndexLists edges = unproved_edges(graph, is_true, closure);
    const std::vector<bool> needed = reachable_from(edges, graph.goal);
    const std::vector<int> components = strong_components(edges);
    const IndexLists loops = group_by(components, graph.node_count(), needed);
    for (int loop = 0; loop < loops.size(); ++loop) {
        if (loops[loop].size() < 2)
            continue;
        std::vector<int> heads;
        std::vector<int> supports;
        for (const int node : loops[loop]) {
            if (graph.gates[node] != Gate::any)
                continue;
            heads.push_back(node);
            for (const int input : graph.inputs[node])
                if (components[input] != loop)
                    supports.push_back(input);
        }
        if (std::ranges::any_of(supports, is_true))
            continue;                         // it rests on a lower loop
        constexpr std::size_t most_heads = 8; // any one will do, and all would be quadratic
        heads.resize(std::min(heads.size(), most_heads));
        for (const int head : heads)
            add_implications(clauses, head, supports, false, false);
    }
}

} // namespace

sat::ClauseSet completion_of(const AndOrGraph& graph) {
    const std::vector<bool> needed = reachable_from(graph.inputs, graph.goal);
    const std::vector<bool> risky = reachable_from(graph.inputs, graph.contradiction);
    sat::ClauseSet clauses(graph.node_count());
    clauses.add({literal_of(graph.goal)});
    for (int gate = graph.hypothesis_count(); gate < graph.node_count(); ++gate) {
        const bool is_all = graph.gates[gate] == Gate::all;
        if (needed[gate])
            add_implications(clauses, gate, graph.inputs[gate], is_all, false);
        if (risky[gate])
            add_implications(clauses, gate, graph.inputs[gate], !is_all, true);
    }
    return clauses;
}

bool check_model(const AndOrGraph& graph, const std::function<bool(int node)>& is_true,
                 Hypotheses& assumed, Closure& closure, sat::ClauseSet& clauses) {
    assumed.clear();
    for (int hypothesis = 0; hypothesis < graph.hypothesis_count(); ++hypothesis)
        if (is_true(hypothesis))
            assumed.push_back(hypothesis);
    closure.reset(assumed);
    if (!closure.reaches_goal())
        add_loop_clauses(graph, is_true, closure, clauses);
    return closure.reaches_goal();
}

} // namespace nogood::abduce
