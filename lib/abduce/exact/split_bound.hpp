#pragma once

#include "abduce/graph.hpp"

namespace nogood::abduce {

/// A lower bound in linear time: the price of the cheapest proof when each node's price is split
/// evenly among the gates that could use it at once. It is the optimum where nothing is shared and
/// no nogood interferes, so such a theory needs no search however large it is.
Cost split_cost_bound(const AndOrGraph& graph);

} // namespace nogood::abduce
