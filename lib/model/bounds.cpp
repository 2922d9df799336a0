#include "model/bounds.hpp"

#include <algorithm>
#include <cmath>

namespace nogood {
namespace {

constexpr WideValue infinity = Bounds::infinity;
constexpr Bounds no_value{1, 0};

WideValue magnitude_of(Bounds a) {
    return std::max(-a.low, a.high);
}

Bounds within(WideValue magnitude) {
    return Bounds::between(-magnitude, magnitude);
}

Bounds minus(Bounds a) {
    return {-a.high, -a.low};
}

Bounds plus(Bounds a, Bounds b) {
    return Bounds::between(std::min(a.low, b.low) == -infinity ? -infinity : a.low + b.low,
                           std::max(a.high, b.high) == infinity ? infinity : a.high + b.high);
}

/// An infinite bound times any integer but 0 is at least as large, so it needs no case of its own.
Bounds times(Bounds a, Bounds b) {
    const auto [low, high] =
        std::minmax({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
    return Bounds::between(low, high);
}

/// Truncated, and by any divisor but 0.
Bounds quotient(Bounds a, Bounds b) {
    const auto by_positive = [](Bounds dividend, Bounds divisor) {
        divisor.low = std::max<WideValue>(divisor.low, 1);
        if (divisor.empty())
            return no_value;
        const auto highest = [&](WideValue top) {
            return top == infinity ? top : top / (top < 0 ? divisor.high : divisor.low);
        };
        return Bounds{-highest(-dividend.low), highest(dividend.high)};
    };
    return hull(by_positive(a, b), by_positive(minus(a), minus(b)));
}

Bounds power_of(Bounds base, Bounds exponent) {
    WideValue largest = 1;
    for (WideValue step = 0; step < exponent.high && magnitude_of(base) > 1 && largest < infinity;
         ++step)
        largest *= magnitude_of(base);
    return Bounds::between(base.low < 0 ? -largest : 0, largest);
}

/// Covers each number whose power of that degree lies within `power`.
Bounds roots_of(Bounds power, WideValue degree) {
    const WideValue most = magnitude_of(power);
    if (most == infinity || degree == 1)
        return within(most);
    return within(1 + static_cast<WideValue>(
                          std::pow(static_cast<double>(most), 1 / static_cast<double>(degree))));
}

Bounds combined(Operator kind, Bounds a, Bounds b) {
    switch (kind) {
    case Operator::add:
        return plus(a, b);
    case Operator::subtract:
        return plus(a, minus(b));
    case Operator::multiply:
        return times(a, b);
    case Operator::divide:
        return quotient(a, b);
    case Operator::remainder: {
        const WideValue divisor = magnitude_of(b);
        return intersection(
            hull(a, {0, 0}),
            within(divisor == infinity ? divisor : std::max<WideValue>(divisor - 1, 0)));
    }
    case Operator::power:
        return power_of(a, b);
    case Operator::minimum:
        return {std::min(a.low, b.low), std::min(a.high, b.high)};
    default:
        return {std::max(a.low, b.low), std::max(a.high, b.high)};
    }
}

/// Each operand of a sum or a product is the result without all the others.
void narrow_chain(Operator kind, Bounds result, std::span<Bounds> operands) {
    std::vector<Bounds> after(operands.size() + 1, result_bounds(kind, {}));
    for (std::size_t at = operands.size(); at-- > 0;)
        after[at] = combined(kind, operands[at], after[at + 1]);
    Bounds before = after.back();
    for (std::size_t at = 0; at < operands.size(); ++at) {
        const Bounds others = combined(kind, before, after[at + 1]);
        before = combined(kind, before, operands[at]);
        if (kind == Operator::add)
            operands[at] = intersection(operands[at], plus(result, minus(others)));
        else if (!others.contains(0) || !result.contains(0))
            operands[at] = intersection(operands[at], quotient(result, others));
    }
}

} // namespace

Bounds Bounds::between(WideValue low, WideValue high) {
    return {std::clamp(low, -infinity, infinity - 1), std::clamp(high, 1 - infinity, infinity)};
}

Bounds Bounds::of(const Domain& domain) {
    return domain.empty() ? no_value : Bounds{domain.min(), domain.max()};
}

Bounds Bounds::open_at_extremes(const Domain& domain) {
    const auto [low, high] = of(domain);
    return {low == min_integer ? -infinity : low, high == max_integer ? infinity : high};
}

Domain Bounds::values() const {
    return empty() ? Domain{}
                   : Domain::range(static_cast<Value>(low),
                                   static_cast<Value>(std::min(high, infinity - 1)));
}

Bounds intersection(Bounds a, Bounds b) {
    return {std::max(a.low, b.low), std::min(a.high, b.high)};
}

Bounds hull(Bounds a, Bounds b) {
    if (a.empty() || b.empty())
        return a.empty() ? b : a;
    return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

bool is_square(const Expression& operation) {
    return operation.is(Operator::multiply) && operation.operands().size() == 2 &&
           identical(operation[0], operation[1]);
}

Bounds result_bounds(Operator kind, std::span<const Bounds> operands) {
    if (operands.empty())
        return kind == Operator::multiply ? Bounds{1, 1} : Bounds{0, 0};
    Bounds result = operands.front();
    if (kind == Operator::negate)
        return minus(result);
    if (kind == Operator::absolute)
        return {std::max({result.low, -result.high, WideValue{0}}), magnitude_of(result)};
    if (kind == Operator::if_then_else)
        return hull(operands[1], operands[2]);
    if (kind == Operator::element) {
        const Bounds positions = intersection(result, {0, std::ssize(operands) - 2});
        result = no_value;
        for (WideValue position = positions.low; position <= positions.high; ++position)
            result = hull(result, operands[static_cast<std::size_t>(position) + 1]);
        return result;
    }
    for (const Bounds next : operands.subspan(1))
        result = result.empty() || next.empty() ? no_value : combined(kind, result, next);
    return result;
}

void narrow_operands(const Expression& operation, Bounds result, std::span<Bounds> operands) {
    const auto keep = [&](std::size_t at, Bounds allowed) {
        operands[at] = intersection(operands[at], allowed);
    };
    switch (const Operator kind = operation.kind()) {
    case Operator::negate:
        return keep(0, minus(result));
    case Operator::absolute:
        return keep(0, within(result.high));
    case Operator::subtract:
        keep(0, plus(result, operands[1]));
        return keep(1, plus(operands[0], minus(result)));
    case Operator::multiply:
        if (is_square(operation))
            keep(0, roots_of(result, 2));
        [[fallthrough]];
    case Operator::add:
        return narrow_chain(kind, result, operands);
    case Operator::divide:
        if (!result.contains(0))
            keep(1, within(magnitude_of(operands[0])));
        return keep(0, times(within(magnitude_of(result) + 1), operands[1]));
    case Operator::power:
        if (operands[1].low > 0)
            keep(0, roots_of(result, operands[1].low));
        if (operands[0].low > 1 && result.high < infinity && result.high > 0)
            keep(1, {0, 1 + static_cast<int>(std::log2(static_cast<double>(result.high)) /
                                             std::log2(static_cast<double>(operands[0].low)))});
        return keep(1, {0, infinity});
    case Operator::minimum:
    case Operator::maximum:
        for (std::size_t at = 0; at < operands.size(); ++at)
            keep(at, kind == Operator::minimum ? Bounds{.low = result.low}
                                               : Bounds{.high = result.high});
        return;
    case Operator::element:
        return keep(0, {0, std::ssize(operands) - 2});
    default:
        return;
    }
}

} // namespace nogood
