#pragma once

#include "model/problem.hpp"

namespace nogood::xcsp3 {

/// The same problem in core form, without the corner cases that the specification allows but other
/// solvers stop at. A constraint that always holds goes, and one that never does becomes two that
/// clash. An odd one, such as a division of negative numbers, becomes a table. Only constraints on
/// few combinations are looked at.
Problem without_degenerate_constraints(const Problem& core);

} // namespace nogood::xcsp3
