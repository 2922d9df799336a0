#pragma once

#include "sat/clause_set.hpp"

namespace nogood::sat {

/// Counts true inputs in unary, up a balanced tree (Bailleux and Boufkhad, "Efficient CNF encoding
/// of Boolean cardinality constraints"). Clauses are made only for the counts that are asked for,
/// and in both directions, so the inputs determine every atom.
class Totalizer {
public:
    /// The clauses must outlive it.
    Totalizer(ClauseSet& clauses, std::span<const Literal> inputs);

    /// True exactly if `count` or more inputs are.
    Literal at_least(std::size_t count);
    /// For each subtree, parents first, the literal that says that one of its inputs is true.
    /// Branching on these in turn finds the true inputs by bisection.
    Literals bisection();

private:
    /// Its left child is the next node.
    struct Node {
        std::size_t size = 0;
        std::size_t right = 0;
        Literals outputs;
    };

    void build(std::span<const Literal> inputs);
    void extend(std::size_t node, std::size_t count);
    Literal output(std::size_t node, std::size_t count) const;

    ClauseSet& clauses_;
    std::vector<Node> nodes_;
};

} // namespace nogood::sat
