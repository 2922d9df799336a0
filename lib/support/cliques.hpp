#pragma once

// The effort of these searches is linear in the size of the graph, so their results are only as
// good as that allows.

#include "support/adjacency.hpp"

namespace nogood {

/// Takes each of the candidates, in order, that is adjacent to all those taken before.
Vertices greedy_clique(const Adjacency& graph, std::span<const int> candidates);

/// Of the largest cliques found, one with many edges to the other vertices.
Vertices large_clique(const Adjacency& graph);

/// Maximal cliques that `is_wanted`, each with at least half of its edges in no earlier one.
std::vector<Vertices> covering_cliques(const Adjacency& graph,
                                       const std::function<bool(const Vertices&)>& is_wanted);

} // namespace nogood
