#pragma once

#include "model/flat_problem.hpp"
#include "model/statistics.hpp"
#include "presolve/halves.hpp"
#include "presolve/substitution.hpp"

namespace nogood {

/// A flat problem with fewer and simpler constraints on the same variables, and the way back.
///
/// Every solution of the given problem is one of this, once the variables that were taken out are
/// set to the one value that they have left.
class Simplification {
public:
    explicit Simplification(flat::Problem problem) : problem_(std::move(problem)) {}

    /// The `kept` variables are not taken out. It counts `substituted`, `halves-dropped` and
    /// `at-most-ones`.
    void simplify(std::span<const VariableId> kept, Statistics& statistics);

    const flat::Problem& problem() const { return problem_; }
    /// Makes a solution, with all of its helpers, one of the given problem with the same objective.
    void restore(Assignment& solution) const;

private:
    flat::Problem problem_;
    std::vector<structure::Replacement> replacements_;
    std::vector<structure::DroppedHalf> halves_;
};

} // namespace nogood
