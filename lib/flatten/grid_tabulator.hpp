#pragma once

#include "flatten/builder.hpp"
#include "flatten/grid.hpp"

namespace nogood::flat {

/// Turns small expressions into tables over the builder's narrowed domains. Expressions of one
/// shape, as in a group of constraints, are worked out once and share their relation.
class GridTabulator {
public:
    using Scope = std::vector<VariableId>;

    /// The rows of an expression's graph: its scope, then its value.
    struct Graph {
        RelationPointer rows; ///< only those where the value is defined
        Domain values;
        bool total = true;
    };

    GridTabulator(const nogood::Problem& problem, const Builder& builder);

    /// The number of assignments of the scope; it saturates.
    std::uint64_t combinations(const Scope& scope) const;
    /// Whether so much has been tabulated that only the very small should follow.
    bool is_over_budget() const;

    /// The values of its one variable that make the formula true.
    Domain satisfying(const Expression& formula, VariableId variable);
    /// The allowed rows or the forbidden ones, whichever are fewer. `scope` is from `scope_of`.
    Table table(const Expression& formula, const Scope& scope);
    const Graph& graph(const Expression& expression, const Scope& scope);

private:
    using Column = Grid::Column;

    Grid grid_of(const Scope& scope);

    const nogood::Problem& problem_;
    const Builder& builder_;
    Assignment assignment_;
    std::uint64_t work_ = 0;
    std::unordered_map<std::vector<Value>, Table, SequenceHash> tables_;
    std::unordered_map<std::vector<Value>, Graph, SequenceHash> graphs_;
};

} // namespace nogood::flat
