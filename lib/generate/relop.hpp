#pragma once

#include "model/problem.hpp"
#include "support/graph.hpp"
#include "support/random.hpp"

namespace nogood {

/// Variables from 1 to `values`, with one of the six comparisons, at random, on each edge.
Problem relop_problem(const Graph& graph, int values, Random& random);

} // namespace nogood
