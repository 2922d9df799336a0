#pragma once

#include "flat/problem.hpp"

namespace nogood::tms {

using Formulas = std::vector<Expression>;

/// A problem with just the variables that some formulas of a larger one mention, so that a question
/// about those few costs little.
class Excerpt {
public:
    /// It must outlive the excerpt.
    explicit Excerpt(const Problem& whole) : problem(whole.with_symbols_only()), whole_(whole) {}

    /// The same formula on the excerpt's variables, which gain those that it needs.
    Expression take(const Expression& formula);
    std::optional<VariableId> own_variable(VariableId of_whole) const;
    /// For each of its variables, the one of the whole problem.
    const std::vector<VariableId>& originals() const { return originals_; }

    Problem problem;

private:
    const Problem& whole_;
    std::unordered_map<VariableId, VariableId> own_;
    std::vector<VariableId> originals_;
};

/// The literal as a formula. A row-valued variable is compared by its columns.
Expression formula_of(const Problem& problem, const flat::Literal& literal);

} // namespace nogood::tms
