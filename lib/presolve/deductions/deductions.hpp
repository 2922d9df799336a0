#pragma once

// Consequences that propagation and search would reach only after very long, if at all. Each
// narrows domains or adds constraints, and loses no solution unless it says so.

#include "flat/problem.hpp"

namespace nogood::presolve {

/// Joins what remainders and equations say of a wide variable, by the Chinese remainder theorem. It
/// may add helper variables.
void deduce_congruences(flat::Problem& problem);

/// If k variables all differ, what is above them all is k - 1 above what is below them all.
void deduce_spreads(flat::Problem& problem);

/// Refutes a cycle of inequalities such as `a < b`, `b <= c + 1`, `c < a`.
void refute_negative_cycles(flat::Problem& problem);

/// Gaussian elimination on the parity constraints, however they are written. If `may_choose` and
/// nothing else constrains their variables, it keeps just one way to meet them.
void deduce_from_parities(flat::Problem& problem, bool may_choose);

} // namespace nogood::presolve
