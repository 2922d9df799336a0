#pragma once

#include "formats/globals/poster.hpp"

namespace nogood::xcsp3 {

/// The operation, or something simpler that means the same. Other solvers refuse an operation on
/// constants alone, a constant for a truth value, and a sum or a conjunction of one operand. No
/// operand may be undefined, and a Boolean operator gets only truth values.
Expression folded(const Problem& problem, Operator kind, Expressions operands);

} // namespace nogood::xcsp3
