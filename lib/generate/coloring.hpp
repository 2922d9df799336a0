#pragma once

#include "model/problem.hpp"
#include "support/graph.hpp"

namespace nogood {

/// The variables `v1`, `v2`... take the colours 1 to `colors`, and differ along each edge.
/// Without `colors`, the largest colour is minimised, from as many as a greedy colouring needs.
Problem coloring_problem(const Graph& graph, std::optional<int> colors);

} // namespace nogood
