#include "abduce/exact/parts.hpp"

#include <algorithm>

namespace nogood::abduce {
namespace {

/// The first nodes below `top` that are not gates of this kind.
std::vector<bool> operands_of(const AndOrGraph& graph, int top, Gate kind) {
    IndexLists edges;
    for (int node = 0; node < graph.node_count(); ++node)
        edges.add(graph.gates[node] == kind ? graph.inputs[node] : std::span<const int>());
    std::vector<bool> result = reachable_from(edges, top);
    for (int node = 0; node < graph.node_count(); ++node)
        result[node] = result[node] && graph.gates[node] != kind;
    return result;
}

/// The nodes that the tops rest on, grouped by whether a path of edges joins them either way.
IndexLists connected_below(const AndOrGraph& graph, const std::vector<int>& tops) {
    IndexLists edges = graph.inputs;
    edges.add(tops);
    const std::vector<bool> is_below = reachable_from(edges, graph.node_count());
    edges.clear();
    for (int node = 0; node < graph.node_count(); ++node) {
        for (const auto neighbours : {graph.inputs[node], graph.outputs[node]})
            for (const int neighbour : neighbours)
                if (is_below[node] && is_below[neighbour])
                    edges.push(neighbour);
        edges.close();
    }
    return group_by(strong_components(edges), graph.node_count(), is_below);
}

} // namespace

Parts::Parts(const AndOrGraph& graph)
    : graph_(graph), is_goal_(operands_of(graph, graph.goal, Gate::all)),
      is_nogood_(operands_of(graph, graph.contradiction, Gate::any)), places_(graph.node_count()) {
    std::vector<int> tops;
    for (int node = 0; node < graph.node_count(); ++node)
        if (is_goal_[node] || is_nogood_[node])
            tops.push_back(node);
    const IndexLists groups = connected_below(graph, tops);
    for (int group = 0; group < groups.size(); ++group) {
        int place = 0;
        for (const int node : groups[group])
            places_[node] = place++;
        if (place > 0)
            members_.add(groups[group]);
    }
}

AndOrGraph Parts::graph_of(int part) const {
    AndOrGraph result;
    result.cost_unit = graph_.cost_unit;
    std::vector<int> goals;
    std::vector<int> nogoods;
    std::vector<int> inputs;
    for (const int node : members_[part]) {
        inputs.clear();
        for (const int input : graph_.inputs[node])
            inputs.push_back(places_[input]);
        result.add_node(graph_.gates[node], inputs, graph_.cycles[node]);
        if (graph_.is_hypothesis(node)) {
            result.atoms.push_back(node);
            result.costs.push_back(graph_.costs[node]);
        }
        if (is_goal_[node])
            goals.push_back(places_[node]);
        if (is_nogood_[node])
            nogoods.push_back(places_[node]);
    }
    result.goal = result.add_node(Gate::all, goals);
    result.contradiction = result.add_node(Gate::any, nogoods);
    result.link();
    return result;
}

} // namespace nogood::abduce
