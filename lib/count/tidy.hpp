#pragma once

#include "flat/problem.hpp"

namespace nogood::count {

/// Drops the clauses that always hold. The others keep only literals that may hold, sorted and each
/// once. A variable with two values gets just two spellings: `x <= min` and `x > min`.
void tidy_clauses(flat::Problem& problem);

/// For a sorted clause. Returns false instead if it has both a literal and its negation.
bool drop_repeats(flat::Clause& clause);

/// Takes a mark for each constraint.
void drop_constraints(flat::Problem& problem, const std::vector<bool>& is_dropped);

} // namespace nogood::count
