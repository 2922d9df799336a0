#pragma once

#include "support/index_lists.hpp"

namespace nogood::count {

/// A graph that is a union of cliques.
struct CliqueGraph {
    /// For each vertex, the logarithm to base 2 of its number of states.
    std::vector<double> bits;
    /// The vertices that must be eliminated before the others.
    std::vector<bool> is_early;
    IndexLists cliques;
};

/// An elimination tree, in which every edge of the graph joins a vertex to one above it.
struct Decomposition {
    struct Place {
        /// -1 for a root.
        int parent = -1;
        /// A subtree takes `size` consecutive positions, of which its root has the first.
        int position = 0;
        int size = 1;
        /// The first position in its bag. Nothing comes apart until the whole bag is set.
        int bag = 0;
    };

    const Place& operator[](int vertex) const { return places[vertex]; }

    std::vector<Place> places;
    /// The number of states in all of the bags, which is about the work of a search from the top.
    double cost = 0;
};

/// Eliminates the vertex that adds the fewest edges, again and again: Kjærulff's min-fill rule. If
/// that takes too long, the rest become one bag.
Decomposition decompose(const CliqueGraph& graph);

} // namespace nogood::count
