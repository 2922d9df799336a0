#include "abduce/exact/split_bound.hpp"

#include "model/value.hpp"

#include <algorithm>

namespace nogood::abduce {
namespace {

/// For each node, how many gates of one proof of the goal can have it as an input. The rules of
/// one atom count once, since a proof takes only one of them.
std::vector<int> most_users(const AndOrGraph& graph) {
    const std::vector<bool> needed = reachable_from(graph.inputs, graph.goal);
    std::vector<int> counts(graph.node_count());
    std::vector<int> last_input(graph.node_count(), -1);
    for (int node = 0; node < graph.node_count(); ++node)
        for (const int gate : graph.outputs[node]) {
            const auto heads = graph.outputs[gate];
            const bool is_rule = graph.gates[gate] == Gate::all && heads.size() == 1 &&
                                 graph.gates[heads[0]] == Gate::any && gate != graph.goal;
            if (needed[gate] && std::exchange(last_input[is_rule ? heads[0] : gate], node) != node)
                ++counts[node];
        }
    return counts;
}

} // namespace

Cost split_cost_bound(const AndOrGraph& graph) {
    constexpr WideValue unit = WideValue{1} << 40; // shares are rounded down to a part in this many
    const std::vector<int> users = most_users(graph);
    // On a cycle, an input that comes later still has the share 0, which can only lower the bound.
    std::vector<WideValue> shares(graph.node_count());
    const auto share_of = [&](int node) { return shares[node]; };
    const auto price_of = [&](int node) -> WideValue {
        const auto inputs = graph.inputs[node];
        if (graph.is_hypothesis(node))
            return graph.costs[node] * unit;
        if (graph.gates[node] == Gate::any && !inputs.empty())
            return share_of(std::ranges::min(inputs, {}, share_of));
        WideValue total = 0;
        for (const int input : inputs)
            total += share_of(input);
        return total;
    };
    for (int node = 0; node < graph.goal; ++node)
        if (users[node] > 0)
            shares[node] = price_of(node) / users[node];
    return static_cast<Cost>((price_of(graph.goal) + unit - 1) / unit);
}

} // namespace nogood::abduce
