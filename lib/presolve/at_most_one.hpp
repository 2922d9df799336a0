#pragma once

#include "flat/problem.hpp"

namespace nogood::presolve {

/// Replaces the pairs among 0/1 variables that exclude each other by one sum for each group. That
/// prunes the same, and makes the linear relaxation far tighter. Returns the number of groups.
std::size_t gather_at_most_ones(flat::Problem& problem, std::size_t least_size = 3);

} // namespace nogood::presolve
