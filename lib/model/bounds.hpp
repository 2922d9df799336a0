#pragma once

// Interval arithmetic that never overflows: a bound beyond 64 bits becomes infinite.

#include "expression.hpp"

namespace nogood {

struct Bounds {
    static constexpr WideValue infinity = WideValue{1} << 63;

    WideValue low = -infinity;
    WideValue high = infinity;

    /// Takes any two numbers, and widens them as needed.
    static Bounds between(WideValue low, WideValue high);
    static Bounds of(const Domain& domain);
    /// The same, but a domain that reaches the least or the greatest integer goes on for ever.
    static Bounds open_at_extremes(const Domain& domain);

    bool empty() const { return low > high; }
    bool is_finite() const { return low > -infinity && high < infinity; }
    bool contains(WideValue value) const { return low <= value && value <= high; }
    /// The values within them that are integers of 64 bits, or symbols.
    Domain values() const;

    friend bool operator==(const Bounds&, const Bounds&) = default;
};

Bounds intersection(Bounds a, Bounds b);
/// Either may be empty.
Bounds hull(Bounds a, Bounds b);

bool is_square(const Expression& operation);
/// Covers each defined result of an operator from `negate` to `element`.
Bounds result_bounds(Operator kind, std::span<const Bounds> operands);
/// Narrows the operands to what a defined result within `result` allows. The items of
/// `if_then_else` and `element` stay as they are.
void narrow_operands(const Expression& operation, Bounds result, std::span<Bounds> operands);

} // namespace nogood
