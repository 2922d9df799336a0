#pragma once

#include "flat/problem.hpp"

namespace nogood::presolve {

/// If the objective is to use few different values, and those are all interchangeable, minimises
/// the largest instead. The new objective is never below the count, and has the same optimum.
/// Returns whether it did.
bool replace_value_count(flat::Problem& problem);

} // namespace nogood::presolve
