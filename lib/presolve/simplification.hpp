#pragma once

#include "model/flat_problem.hpp"
#include "model/statistics.hpp"

namespace nogood {

/// A flat problem with fewer and simpler constraints on the same variables, and the way back.
///
/// Every solution of the given problem is one of this, once the variables that were taken out have
/// their fixed values. All of its variables count as original, so that engines report them.
class Simplification {
public:
    explicit Simplification(flat::Problem problem) : problem_(std::move(problem)) {}

    /// The `kept` variables stay in the problem.
    void simplify(std::span<const VariableId> kept, Statistics& statistics) {
        (void)kept;
        (void)statistics;
    }

    const flat::Problem& problem() const { return problem_; }
    /// Makes a solution one of the given problem, with the same objective.
    void restore(Assignment& solution) const { (void)solution; }

private:
    flat::Problem problem_;
};

} // namespace nogood
