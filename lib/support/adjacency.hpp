#pragma once

// Graphs as ascending lists of neighbours.

#include "support/index_lists.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

namespace nogood {

using Adjacency = IndexLists;
using Vertices = std::vector<int>;
/// The colour of each vertex, from 0.
using Colouring = std::vector<int>;

inline constexpr int uncoloured = -1;

inline int degree(const Adjacency& graph, int vertex) {
    return static_cast<int>(graph[vertex].size());
}

inline bool are_adjacent(const Adjacency& graph, int a, int b) {
    return std::ranges::binary_search(graph[a], b);
}

/// The graph in which each of the lists is a clique.
Adjacency union_of_cliques(const IndexLists& cliques, int vertex_count);

/// The graph among `vertices`, which are ascending and are renumbered from 0.
Adjacency induced_subgraph(const Adjacency& graph, const Vertices& vertices);

/// The vertices below `vertex_count` that are not `removed`, ascending.
Vertices remaining_vertices(int vertex_count, const Vertices& removed);

/// Each vertex has the least degree among itself and those before it (Matula and Beck,
/// "Smallest-last ordering and clustering and graph coloring algorithms").
Vertices smallest_last_order(const Adjacency& graph);

/// Vertices that can be coloured after all the others, last one first. Either a vertex has more
/// `choices` than neighbours left, or another that it `may_copy` has all of its neighbours left.
/// A vertex with no choices stays.
Vertices colourable_last(const Adjacency& graph, const std::vector<int>& choices,
                         const std::function<bool(int copier, int model)>& may_copy);

} // namespace nogood
