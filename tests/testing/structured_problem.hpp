#pragma once

#include "model/problem.hpp"
#include "support/random.hpp"

namespace nogood::testing {

/// An optimisation that mixes schedules, tours, sums, tables and arithmetic. With a `size` of 4 it
/// takes a few dead ends, and with 12 thousands. Some are insoluble.
Problem structured_problem(Random& random, int size);

} // namespace nogood::testing
