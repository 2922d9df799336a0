#pragma once

#include "model/bound_finder.hpp"

namespace nogood {

/// Restates a constraint that the domains would let overflow, though it keeps its own parts small.
/// In `a*b*c*d = 24`, the halves `a*b` and `c*d` become hidden variables of at most 24, which are
/// added to the problem. What cannot be helped in this way is left as it is.
Expression with_bounded_parts(const Expression& formula, BoundFinder& finder, Problem& problem);

} // namespace nogood
