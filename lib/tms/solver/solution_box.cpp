#include "tms/solver/solution_box.hpp"

#include "flatten/connectives.hpp"
#include "model/bounds.hpp"
#include "model/check.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace nogood::tms {

bool SolutionBox::is_next(VariableId variable, Value value) const {
    return variable == variable_ && WideValue{covered_.high} + 1 == value;
}

Interval SolutionBox::add(VariableId variable, const Assignment& solution) {
    if (!is_next(variable, solution[variable]) || !grow(solution)) {
        variable_ = variable;
        covered_ = {solution[variable], solution[variable]};
        origin_ = solution;
        direction_count_ = 0;
        lengths_ = {};
        moving_.clear();
    }
    return covered_;
}

/// Adds the direction toward the solution, as long as it can be. False if that is of no use.
bool SolutionBox::grow(const Assignment& solution) {
    if (direction_count_ == most_directions)
        return false;
    const std::size_t direction = direction_count_++;
    int moved = 0;
    for (VariableId x = 0; x < std::ssize(origin_); ++x) {
        moved += solution[x] != origin_[x] ? 1 : 0;
        if (solution[x] != origin_[x])
            moving_.try_emplace(x, Form{origin_[x], origin_[x]}).first->second.slopes[direction] =
                WideValue{solution[x]} - origin_[x];
    }
    WideValue good = 0;
    WideValue bad = 0; // until one is known
    while (bad != good + 1) {
        lengths_[direction] = bad == 0 ? 2 * good + 1 : (good + bad) / 2;
        (holds_throughout() ? good : bad) = lengths_[direction];
    }
    lengths_[direction] = good;
    covered_.high = static_cast<Value>(range_of(moving_.at(variable_)).high);
    // A single step that moves several others is a carry, as from 199 to 200. A box that starts
    // after it can grow much larger.
    return good > (moved > 2 ? 1 : 0);
}

/// The domains come first: within them, nothing can overflow.
bool SolutionBox::holds_throughout() const {
    std::set<const Expression*> constraints;
    for (const auto& [x, form] : moving_) {
        const Form range = range_of(form);
        if (std::ranges::none_of(check_.allowed(x).intervals(), [&](Interval one) {
                return one.low <= range.low && range.high <= one.high;
            }))
            return false;
        constraints.insert(check_.constraints_on(x).begin(), check_.constraints_on(x).end());
    }
    return std::ranges::all_of(constraints, [&](auto* one) { return truth_of(*one) == true; });
}

SolutionBox::Form SolutionBox::Form::plus(const Form& other, WideValue factor) const {
    Form total = *this;
    total.low += factor * (factor > 0 ? other.low : other.high);
    total.high += factor * (factor > 0 ? other.high : other.low);
    for (std::size_t direction = 0; direction < most_directions; ++direction)
        total.slopes[direction] += factor * other.slopes[direction];
    return total;
}

SolutionBox::Form SolutionBox::range_of(Form form) const {
    for (std::size_t direction = 0; direction < most_directions; ++direction) {
        const WideValue slope = std::exchange(form.slopes[direction], 0);
        (slope < 0 ? form.low : form.high) += slope * lengths_[direction];
    }
    return form;
}

bool SolutionBox::moves(const Expression& expression) const {
    if (expression.is(Operator::variable) || expression.is(Operator::column))
        return moving_.contains(expression.variable());
    return std::ranges::any_of(expression.operands(), [&](auto& part) { return moves(part); });
}

/// Exact if the slopes that the divisor does not divide leave the quotient as it is.
std::optional<SolutionBox::Form> SolutionBox::divided(Operator kind, const Form& number,
                                                      WideValue divisor) const {
    if (divisor <= 0 || range_of(number).low < 0)
        return std::nullopt;
    Form quotient{number.low / divisor, number.low / divisor};
    for (std::size_t direction = 0; direction < most_directions; ++direction)
        if (number.slopes[direction] % divisor == 0)
            quotient.slopes[direction] = number.slopes[direction] / divisor;
    const Form remainder = number.plus(quotient, -divisor);
    if (const Form range = range_of(remainder); range.low < 0 || range.high >= divisor)
        return std::nullopt;
    return kind == Operator::divide ? quotient : remainder;
}

std::optional<SolutionBox::Form> SolutionBox::calculated(Operator kind, const Form& a,
                                                         const Form& b) const {
    using enum Operator;
    if (kind == add || kind == subtract)
        return a.plus(b, kind == add ? 1 : -1);
    if (kind == multiply && (a.is_constant() || b.is_constant()))
        return a.is_constant() ? Form{}.plus(b, a.low) : Form{}.plus(a, b.low);
    if (const Form excess = range_of(a.plus(b, -1));
        (kind == minimum || kind == maximum) && (excess.high <= 0 || excess.low >= 0))
        return (excess.high <= 0) == (kind == minimum) ? a : b;
    const bool divides = kind == divide || kind == remainder;
    if (const auto exact = divides && b.is_constant() ? divided(kind, a, b.low) : std::nullopt)
        return exact;
    const Form left = range_of(a);
    const Form right = range_of(b);
    if ((divides && right.low <= 0 && right.high >= 0) || (kind == power && right.low < 0))
        return std::nullopt;
    const Bounds result =
        result_bounds(kind, std::array{Bounds{left.low, left.high}, Bounds{right.low, right.high}});
    return is_integer(result.low) && is_integer(result.high)
               ? std::optional(Form{result.low, result.high})
               : std::nullopt;
}

std::optional<SolutionBox::Form> SolutionBox::form_of(const Expression& expression) const {
    const Operator kind = expression.kind();
    if (!moves(expression)) {
        const Value value = evaluate(problem_, expression, origin_);
        return value == undefined_value ? std::nullopt : std::optional(Form{value, value});
    }
    if (kind == Operator::variable)
        return moving_.at(expression.variable());
    if (is_truth_valued(kind)) {
        const std::optional<bool> truth = truth_of(expression);
        return Form{truth == true ? 1 : 0, truth == false ? 0 : 1};
    }
    if (kind == Operator::column)
        return std::nullopt;
    std::optional<Form> result = form_of(expression[0]);
    if (result && (kind == Operator::if_then_else || kind == Operator::element)) {
        const WideValue item = kind == Operator::element ? result->low : result->low == 0 ? 1 : 0;
        return result->is_constant() && item >= 0 && item + 1 < std::ssize(expression.operands())
                   ? form_of(expression[static_cast<std::size_t>(item) + 1])
                   : std::nullopt;
    }
    if (result && (kind == Operator::negate || kind == Operator::absolute)) {
        const Form negated = Form{}.plus(*result, -1);
        return kind == Operator::negate ? negated : calculated(Operator::maximum, *result, negated);
    }
    for (const Expression& operand : std::span(expression.operands()).subspan(1)) {
        const std::optional<Form> next = result ? form_of(operand) : std::nullopt;
        result = next ? calculated(kind, *result, *next) : std::nullopt;
    }
    return result;
}

std::optional<bool> SolutionBox::compared(Operator kind, const Expression& a,
                                          const Expression& b) const {
    const std::optional<Form> left = form_of(a);
    const std::optional<Form> right = form_of(b);
    if (!left || !right)
        return std::nullopt;
    const Form excess = range_of(left->plus(*right, -1));
    const auto holds_at = [&](WideValue number) {
        return compare(kind, static_cast<Value>(std::clamp<WideValue>(number, -1, 1)), 0);
    };
    const bool answer = holds_at(std::clamp<WideValue>(0, excess.low, excess.high));
    return holds_at(excess.low) == answer && holds_at(excess.high) == answer ? std::optional(answer)
                                                                             : std::nullopt;
}

std::optional<bool> SolutionBox::truth_of(const Expression& formula) const {
    using enum Operator;
    const Operator kind = formula.kind();
    const std::vector<Expression>& parts = formula.operands();
    if (!moves(formula))
        return holds(problem_, formula, origin_);
    if (is_comparison(kind))
        return compared(kind, parts[0], parts[1]);
    if (!is_truth_valued(kind))
        return compared(not_equal, formula, 0);
    if (kind == member)
        return std::ranges::any_of(formula.set().intervals(),
                                   [&](Interval one) {
                                       return compared(greater_equal, parts[0], one.low) == true &&
                                              compared(less_equal, parts[0], one.high) == true;
                                   })
                   ? std::optional(true)
                   : std::nullopt;
    if (kind == all_different && holds(problem_, formula, origin_)) {
        for (const Expression& one : parts)
            for (const Expression& other : moves(one) ? std::span(parts) : std::span(&one, 1))
                if (&one != &other && compared(not_equal, one, other) != true)
                    return std::nullopt;
        return true;
    }
    return is_connective(kind) ? connected(formula) : std::nullopt;
}

std::optional<bool> SolutionBox::connected(const Expression& formula) const {
    const bool sign = !formula.is(Operator::logical_and);
    bool is_known = true;
    bool is_odd = false;
    for (std::size_t position = 0; position < formula.operands().size(); ++position) {
        const std::optional<bool> truth = truth_of(formula[position]);
        if (is_disjunction(formula, sign) && truth == sign_of_operand(formula, sign, position))
            return sign;
        is_known = is_known && truth;
        is_odd = is_odd != (truth == true);
    }
    if (!is_known)
        return std::nullopt;
    return is_disjunction(formula, sign) ? !sign : is_odd == formula.is(Operator::logical_xor);
}

} // namespace nogood::tms
