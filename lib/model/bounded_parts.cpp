#include "model/bounded_parts.hpp"

#include "model/validate.hpp"

#include <algorithm>
#include <array>
#include <ranges>
#include <utility>

namespace nogood {
namespace {

class PartBounder {
public:
    PartBounder(BoundFinder& finder, const Problem& problem) : finder_(finder), problem_(problem) {}

    Expression restated(const Expression& formula) {
        Expression whole = condition(formula);
        if (limits_.empty())
            return whole;
        limits_.push_back(std::move(whole));
        return all_of(std::move(limits_));
    }

private:
    bool overflows(const Expression& expression) const {
        try {
            range_of(problem_, expression);
        } catch (const Error& error) {
            return dynamic_cast<const Overflow*>(&error) != nullptr;
        }
        return false;
    }

    Expression condition(const Expression& formula) {
        const bool is_conjunction = formula.is(Operator::logical_and);
        if ((!is_conjunction && !is_comparison(formula.kind())) || !overflows(formula))
            return formula;
        std::vector<Expression> parts;
        if (is_conjunction)
            for (const Expression& part : formula.operands())
                parts.push_back(condition(part));
        else
            for (const Bounds allowed : finder_.sides_of(formula))
                parts.push_back(number(formula[parts.size()], allowed));
        return formula.with_operands(std::move(parts));
    }

    static Expression in_halves(const Expression& chain) {
        const std::vector<Expression>& operands = chain.operands();
        const auto middle = operands.begin() + std::ssize(operands) / 2;
        const auto part = [&](auto first, auto end) {
            return end - first == 1 ? *first : chain.with_operands({first, end});
        };
        return chain.with_operands({part(operands.begin(), middle), part(middle, operands.end())});
    }

    /// The largest base whose power of that degree, 1 or more, is at most `limit`.
    static Value root_of(WideValue limit, Value degree) {
        const auto fits = [&](Value base) {
            const std::array<Bounds, 2> operands{{{base, base}, {degree, degree}}};
            return result_bounds(Operator::power, operands).high <= limit;
        };
        return *std::ranges::partition_point(std::views::iota(Value{1}, max_integer), fits) - 1;
    }

    /// A large base and a large exponent are each possible, but not together. So each exponent gets
    /// its own limit on the base, past which the result is undefined.
    static Expression power_by_exponent(const Expression& power, WideValue limit) {
        const Expression& base = power[0];
        std::vector<Expression> cases{1};
        for (Value most = 2; most > 1;) {
            const Value degree = std::ssize(cases);
            most = root_of(limit, degree);
            cases.push_back(if_then_else(
                abs(base) <= most,
                {Operator::power, {clamped(base, {-most, most}), most > 1 ? degree : power[1]}},
                Expression(1) / 0));
        }
        const Expression index(Operator::minimum, {power[1], std::ssize(cases) - 1});
        return element(index, std::move(cases));
    }

    /// In every solution it is defined, and lies within `allowed`.
    Expression number(const Expression& given, Bounds allowed) {
        if (given.kind() >= Operator::if_then_else || !overflows(given))
            return given;
        const auto is_leaf = [](const Expression& part) {
            return part.kind() <= Operator::variable;
        };
        if (given.is(Operator::power) && allowed.is_finite() &&
            std::ranges::all_of(given.operands(), is_leaf))
            return power_by_exponent(given, std::max({allowed.high, -allowed.low, WideValue{1}}));
        const Expression operation = given.operands().size() > 2 ? in_halves(given) : given;
        std::vector<Bounds> bounds = finder_.of_operands(operation);
        const std::vector<Bounds> before = bounds;
        narrow_operands(operation, allowed, bounds);
        std::vector<Expression> operands;
        for (std::size_t at = 0; at < bounds.size(); ++at) {
            operands.push_back(number(operation[at], bounds[at]));
            if (bounds[at] != before[at] && bounds[at].is_finite() &&
                std::min(bounds[at].low, bounds[at].high) >= min_integer) {
                const Interval kept{static_cast<Value>(bounds[at].low),
                                    static_cast<Value>(bounds[at].high)};
                limits_.push_back(operands.back() >= kept.low);
                limits_.push_back(operands.back() <= kept.high);
                operands.back() = clamped(operands.back(), kept);
            }
        }
        return operation.with_operands(std::move(operands));
    }

    BoundFinder& finder_;
    const Problem& problem_;
    std::vector<Expression> limits_;
};

} // namespace

Expression clamped(const Expression& number, Interval bounds) {
    return {Operator::maximum, {bounds.low, {Operator::minimum, {bounds.high, number}}}};
}

Expression with_bounded_parts(const Expression& formula, BoundFinder& finder,
                              const Problem& problem) {
    return PartBounder(finder, problem).restated(formula);
}

} // namespace nogood
