#pragma once

#include "model/flat_problem.hpp"

namespace nogood::counting {

/// Leaves only literals that may hold and may fail, each once. A variable with two values gets just
/// two spellings: `x <= min` and `x > min`. Returns false instead if the clause always holds.
bool tidy(flat::Clause& clause, const std::vector<Domain>& domains);

/// The same for all the clauses of a problem.
void tidy_clauses(flat::Problem& problem);

/// Takes a mark for each constraint.
void drop_constraints(flat::Problem& problem, const std::vector<bool>& is_dropped);

} // namespace nogood::counting
