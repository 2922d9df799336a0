#pragma once

#include "count/graph.hpp"
#include "model/problem.hpp"
#include "support/random.hpp"

namespace nogood::count {

/// How many solutions each node of a graph has within a restriction. The graph must outlive it.
class Counts {
public:
    explicit Counts(const Graph& graph, Restriction restriction = {});

    Natural of(Node node) const;
    Natural total() const { return of(graph_.root()); }
    /// Draws one of the root's solutions, each with exactly the same chance, and sets the variables
    /// that the graph records. There must be a solution.
    void draw(Random& random, Assignment& values) const;

private:
    /// A number below 2^63, or this bit together with a place in `large_`.
    using Cell = std::uint64_t;
    static constexpr Cell large_bit = Cell{1} << 63;

    Cell keep(Natural count);
    Cell product_of(std::span<const Node> factors);
    Cell sum_of(Node left, Node right);
    Node draw_child(Random& random, Node sum) const;

    const Graph& graph_;
    Restriction restriction_;
    std::vector<Cell> cells_;
    std::vector<Natural> large_;
};

/// That many solutions, of which each counts as the product of the multipliers.
Natural multiplied(Natural count, const CountingTerms& terms);

} // namespace nogood::count
