#pragma once

#include "model/index_lists.hpp"

namespace nogood::counting {

/// A graph that is a union of cliques.
struct CliqueGraph {
    /// For each vertex, the logarithm to base 2 of its number of states.
    std::vector<double> bits;
    /// The vertices that must be eliminated before the others.
    std::vector<bool> is_early;
    IndexLists cliques;
};

/// The vertices, each after those above it in an elimination tree, and one subtree after another.
struct Decomposition {
    std::vector<int> order;
    /// The number of states in all of the bags, which is about the work of a search in that order.
    double cost = 0;
};

/// Eliminates the vertex that adds the fewest edges, again and again: Kjærulff's min-fill rule. If
/// that takes too long, the rest become one bag.
Decomposition decompose(const CliqueGraph& graph);

} // namespace nogood::counting
