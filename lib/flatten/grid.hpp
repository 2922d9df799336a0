#pragma once

#include "model/problem.hpp"

namespace nogood {

/// Every combination of values of a few variables, the last variable changing fastest.
/// An expression is evaluated on all of them in one walk of its tree.
///
/// All small tables are made this way. For a large one, `encode/tabulate.hpp` searches for its
/// rows.
class Grid {
public:
    /// One value for each combination.
    using Column = std::vector<Value>;

    /// Without a variable it has one combination. `scratch` is room to work in, as large as the
    /// problem, and so worth keeping from one grid to the next.
    Grid(const Problem& problem, Assignment& scratch);

    void add(VariableId variable, std::vector<Value> values);

    std::size_t size() const { return size_; }
    /// Puts a combination at the front of `row`.
    void copy_row(std::size_t index, std::vector<Value>& row) const;

    /// The expression has no variable outside the grid.
    Column values(const Expression& expression);
    /// 1 where it holds, and else 0.
    Column truths(const Expression& formula);
    /// Operator applications so far.
    std::uint64_t work() const { return work_; }

private:
    struct Axis {
        VariableId variable;
        std::vector<Value> values;
    };

    Column values_of_variable(VariableId variable) const;
    Column values_by_checker(const Expression& expression);

    const Problem& problem_;
    Assignment& scratch_;
    std::vector<Axis> axes_;
    std::size_t size_ = 1;
    std::uint64_t work_ = 0;
};

} // namespace nogood
