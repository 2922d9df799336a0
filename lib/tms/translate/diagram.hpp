#pragma once

#include "support/random.hpp"
#include "tms/vocabulary.hpp"

#include <array>
#include <unordered_map>

namespace nogood::tms {

/// A reduced, ordered decision diagram of one formula (Bryant, "Graph-based algorithms for Boolean
/// function manipulation"), whose nodes have a child for each value of their variable.
///
/// `cnf/diagrams.cpp` builds its diagrams from rows. A formula on hundreds of atoms has too many
/// rows to list, so this one combines the diagrams of the formula's parts.
class Diagram {
public:
    using Node = std::uint32_t;
    static constexpr Node falsity = 0;
    static constexpr Node truth = 1;

    static constexpr std::size_t most_variables = 2000;
    /// For a part that is not made by connectives, all combinations of values are tried.
    static constexpr std::size_t most_pairs = 1 << 12;
    static constexpr std::size_t most_combinations = 1 << 14;
    /// Children made, beyond a few for each value.
    static constexpr std::size_t most_cells = 1 << 18;

    /// Nothing if one of these limits is passed. `values` is room to work in, worth keeping between
    /// calls.
    static std::optional<Diagram> of(const Vocabulary& vocabulary, const Expression& formula,
                                     Assignment& values);

    /// The variable of each level.
    const std::vector<VariableId>& scope() const { return scope_; }
    Node root() const { return root_; }
    /// Where the value of that rank at that level leads; a node of a deeper level leads to itself.
    Node child(Node node, std::size_t level, std::size_t rank) const {
        return nodes_[node].level == level ? children_[nodes_[node].first_child + rank] : node;
    }
    /// Takes some cells from what is left of the limit. False once that has run out.
    bool spend(std::size_t cells);

private:
    struct Branching {
        std::size_t level = SIZE_MAX;
        std::size_t first_child = 0;
    };

    Diagram(const Vocabulary& vocabulary, std::vector<VariableId> scope, Assignment& values);

    Node build(const Expression& formula);
    Node build_condition(const Expression& formula);
    Node enumerate(const Expression& formula, std::span<const std::size_t> levels);
    Node combine(Operator kind, Node a, Node b);
    Node make(std::size_t level, std::vector<Node> children);

    const Vocabulary* vocabulary_;
    std::vector<VariableId> scope_;
    std::unordered_map<VariableId, std::size_t> levels_;
    std::vector<Branching> nodes_{2};
    std::vector<Node> children_;
    std::unordered_map<std::vector<Node>, Node, SequenceHash> made_; // by children, then level
    std::unordered_map<std::array<Node, 3>, Node, SequenceHash> combined_;
    Assignment* values_;
    std::int64_t cells_left_ = most_cells;
    Node root_ = falsity;
};

} // namespace nogood::tms
