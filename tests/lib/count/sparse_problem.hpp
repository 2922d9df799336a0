#pragma once

#include "model/problem.hpp"
#include "support/random.hpp"

namespace nogood::testing {

/// More variables than `random_problem` has, under constraints that are local, so that components
/// split and recur. Some variables are defined by others, some are hidden, and one may be too wide
/// for a bitset. It has a few times `least_combinations`.
Problem sparse_problem(Random& random, std::uint64_t least_combinations);

} // namespace nogood::testing
