#pragma once

#include "model/problem.hpp"
#include "support/random.hpp"

namespace nogood::testing {

/// A small problem, a program with closed atoms or a Horn theory, which may also have goals,
/// hypotheses, weights, a multiplier and decimal costs. It has the atoms `p0` to `p2`.
Problem problem_with_questions(Random& random);

} // namespace nogood::testing
