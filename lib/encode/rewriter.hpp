#pragma once

#include "model/problem.hpp"

namespace nogood {

/// Builds a problem from another whose variables are kept, renamed or replaced by expressions.
class Rewriter {
public:
    /// The source must outlive it.
    explicit Rewriter(const Problem& source)
        : source_(source), result_(source.with_symbols_only()), images_(source.variable_count()) {}

    Problem& result() { return result_; }
    /// Declares `variable` next in the result, standing for the source's `id`.
    void keep(VariableId id, Variable variable);
    void keep(VariableId id) { keep(id, source_.variable(id)); }
    /// `image` is an expression of the result.
    void replace(VariableId id, Expression image) { images_[id] = std::move(image); }

    /// An expression of the source, as one of the result.
    Expression operator()(const Expression& expression) const;
    void carry(Constraint constraint);
    /// Calls `carry_questions`, and shows `shown`, which is of the result.
    Problem finish(std::vector<Shown> shown);

private:
    const Problem& source_;
    Problem result_;
    std::vector<Expression> images_;
};

/// An expression of one problem, as one of another.
using Restatement = std::function<Expression(const Expression&)>;

/// Gives a translation what its source has beside hard constraints and what is shown: hypotheses,
/// weights, soft constraints and the objective. An atom of the first two must stay an atom.
void carry_questions(const Problem& source, Problem& result, const Restatement& restate);

/// The start of a translation that keeps the variables.
Problem without_hard_constraints(const Problem& problem);

/// What a solution prints, as a list that can be stated. An atom `x=3` that only mirrors a variable
/// `x` is left out, unless the problem's own list has it.
std::vector<Shown> printed_items(const Problem& problem);

} // namespace nogood
