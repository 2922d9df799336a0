#pragma once

#include "model/bound_finder.hpp"

namespace nogood {

/// Restates a constraint that the domains would let overflow, though it keeps its own parts small.
/// In `a*b*c*d = 24`, the halves `a*b` and `c*d` are required to be at most 24, and are clamped to
/// that. What cannot be helped in this way is left as it is.
Expression with_bounded_parts(const Expression& formula, BoundFinder& finder,
                              const Problem& problem);

/// Where the number lies within the bounds it stays the same, and the result always does.
Expression clamped(const Expression& number, Interval bounds);

} // namespace nogood
