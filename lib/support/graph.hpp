#pragma once

#include <utility>
#include <vector>

namespace nogood {

/// An undirected graph on the vertices 0 to `vertex_count - 1`, with no loop and no repeated edge.
struct Graph {
    using Edge = std::pair<int, int>;

    int vertex_count = 0;
    /// Sorted, each with its lesser end first.
    std::vector<Edge> edges;
};

} // namespace nogood
