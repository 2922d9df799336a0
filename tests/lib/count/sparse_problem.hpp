#pragma once

#include "model/problem.hpp"
#include "model/random.hpp"

namespace nogood::testing {

/// More variables than `random_problem` has, under constraints that are local, so that components
/// split and recur. Some variables are defined by others, some are hidden, and one may be too wide
/// for a bitset. It is still small enough for brute force.
Problem sparse_problem(Random& random);

} // namespace nogood::testing
