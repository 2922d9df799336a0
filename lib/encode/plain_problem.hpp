#pragma once

// Closed atoms and soft constraints, restated for the engines, encodings and formats, which know
// neither. The given variables and constraints come first and keep their numbers.

#include "model/problem.hpp"

namespace nogood {

inline bool is_plain(const Problem& problem) {
    return problem.closed_names().empty() && problem.soft_constraints().empty();
}

/// With constraints in place of the closed names, and without the soft constraints. Any new
/// variables are hidden, and have one value in each solution, so counts stay exact.
///
/// The new constraints are labelled `closed_ATOM` for what one atom needs, and `cycle_ATOM` for a
/// cycle of rules through that atom. Only those with one label share new variables.
Problem hard_problem(const Problem& problem);

/// The same, with the objective of `total_cost`.
Problem plain_problem(const Problem& problem);

} // namespace nogood
