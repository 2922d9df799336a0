#pragma once

#include "problem.hpp"

namespace nogood {

/// How deep an expression may nest, so that every recursive walk fits the stack.
inline constexpr int max_expression_depth = 1000;

/// Arithmetic that the domains would let overflow.
class Overflow : public Error {
public:
    using Error::Error;
};

/// What an expression can evaluate to.
struct Range {
    /// Covers every defined result. It starts below `min_integer` if a result may be a symbol.
    Interval bounds;
    bool may_be_undefined = false;
};

/// Throws `Error` if the expression is ill-formed, does arithmetic on a symbol, or has a part
/// whose value might not fit in 64 bits. Partial sums and products count as parts.
Range range_of(const Problem& problem, const Expression& expression);

/// False where the expression divides by zero, say.
inline Expression is_defined(const Expression& expression) {
    return {Operator::equal, {expression, expression}};
}

/// The comparison that holds of two defined numbers exactly if this one does not.
Operator opposite_of(Operator comparison);

/// The checks of `range_of` for a whole constraint, which may also be a global one.
void validate_constraint(const Problem& problem, const Expression& formula);

/// The bounds of an arithmetic operator's result, `negate` to `maximum`, from its operands' bounds.
/// Throws `Error` if they might not fit.
Interval arithmetic_bounds(Operator kind, std::span<const Interval> operands);

} // namespace nogood
