#include "support/index_lists.hpp"

#include <algorithm>
#include <numeric>

namespace nogood {

IndexLists IndexLists::transposed(int index_count) const {
    IndexLists result;
    result.starts_.assign(index_count + 1, 0);
    for (const int item : items_)
        ++result.starts_[item];
    std::partial_sum(result.starts_.begin(), result.starts_.end(), result.starts_.begin());
    result.items_.resize(items_.size());
    for (int list = size() - 1; list >= 0; --list)
        for (const int item : (*this)[list])
            result.items_[--result.starts_[item]] = list;
    return result;
}

IndexLists group_by(std::span<const int> keys, int key_count, const std::vector<bool>& kept) {
    IndexLists key_of;
    for (std::size_t position = 0; position < keys.size(); ++position)
        key_of.add(keys.subspan(position, kept.empty() || kept[position] ? 1 : 0));
    return key_of.transposed(key_count);
}

// Tarjan, "Depth-first search and linear graph algorithms", with an explicit stack.
std::vector<int> strong_components(const IndexLists& edges) {
    struct Visit {
        int vertex;
        int order;
        std::size_t next_edge;
    };
    std::vector<int> component(edges.size(), -1);
    std::vector<int> lowest(edges.size(), 0); // 0 until visited
    std::vector<int> unplaced;
    std::vector<Visit> path;
    int visited = 0;
    int count = 0;
    const auto enter = [&](int vertex) {
        lowest[vertex] = ++visited;
        unplaced.push_back(vertex);
        path.push_back({vertex, visited, 0});
    };
    for (int root = 0; root < edges.size(); ++root) {
        if (lowest[root] == 0)
            enter(root);
        while (!path.empty()) {
            const auto [vertex, order, next_edge] = path.back();
            if (next_edge < edges[vertex].size()) {
                const int target = edges[vertex][next_edge];
                if (lowest[target] == 0) {
                    enter(target);
                    continue;
                }
                if (component[target] < 0)
                    lowest[vertex] = std::min(lowest[vertex], lowest[target]);
                ++path.back().next_edge;
                continue;
            }
            path.pop_back();
            if (lowest[vertex] < order)
                continue;
            for (; component[vertex] < 0; unplaced.pop_back())
                component[unplaced.back()] = count;
            ++count;
        }
    }
    return component;
}

std::vector<bool> reachable_from(const IndexLists& edges, int start) {
    std::vector<bool> reached(edges.size());
    reached[start] = true;
    for (std::vector<int> pending{start}; !pending.empty();) {
        const int vertex = pending.back();
        pending.pop_back();
        for (const int target : edges[vertex])
            if (!reached[target]) {
                reached[target] = true;
                pending.push_back(target);
            }
    }
    return reached;
}

} // namespace nogood
