// Arithmetic functions, as tables where they are small and else as sums and products.

#include "cnf/plan.hpp"
#include "model/check.hpp"
#include "model/validate.hpp"

#include <algorithm>

namespace nogood::cnf {
namespace {

Interval bounds_in(const Plan& plan, VariableId variable) {
    return {plan.domains[variable].min(), plan.domains[variable].max()};
}

Value magnitude_in(const Plan& plan, VariableId variable) {
    return std::max(std::abs(plan.domains[variable].min()), std::abs(plan.domains[variable].max()));
}

/// Also narrows the result to the values that occur, which are often few in a wide range.
bool tabulate_function(Plan& plan, const flat::Function& function) {
    constexpr std::uint64_t max_rows = 1 << 14;
    const VariableId left = function.operands[0];
    const VariableId right = function.operands[1];
    const WideValue rows = WideValue{std::min(plan.domains[left].size(), max_rows + 1)} *
                           (left == right ? 1 : plan.domains[right].size());
    if (rows > std::min(max_rows, plan.options.max_unary_values))
        return false;
    auto graph = std::make_shared<Relation>(3);
    std::vector<Value> results;
    for (const Value a : plan.domains[left])
        for (const Value b : left == right ? Domain{a} : plan.domains[right])
            graph->add_row(std::vector{a, b, results.emplace_back(calculate(function.kind, a, b))});
    Domain& result = plan.domains[function.result];
    if (Domain reached = result.intersect(Domain::of_values(results)); !reached.empty())
        result = std::move(reached);
    plan.add(flat::Table{{left, right, function.result}, graph, true});
    return true;
}

void decompose_absolute(Plan& plan, VariableId operand, VariableId result) {
    const flat::Literal negative{operand, Operator::less_equal, -1};
    for (const Value sign : {1, -1}) {
        const std::vector<flat::Term> excess{{sign, operand}, {-1, result}};
        plan.add(flat::Linear{excess, Operator::less_equal, 0, {}});
        plan.add(flat::Linear{excess, Operator::equal, 0, sign < 0 ? negative : !negative});
    }
}

/// `dividend = divisor * quotient + remainder`, with a remainder that is smaller than the divisor
/// and has the dividend's sign.
void decompose_division(Plan& plan, const flat::Function& function) {
    const VariableId dividend = function.operands[0];
    const VariableId divisor = function.operands[1];
    const auto signed_like = [&](Value most, bool may_be_negative) {
        return plan.add_variable(Domain::range(may_be_negative ? -most : 0, most));
    };
    const Value largest = magnitude_in(plan, dividend);
    const bool negative = bounds_in(plan, dividend).low < 0;
    const auto [low, high] = bounds_in(plan, divisor);
    const VariableId quotient =
        function.kind == Operator::divide
            ? function.result
            : signed_like(largest / std::max<Value>({low, -high, 1}), negative || low < 0);
    const VariableId remainder =
        function.kind == Operator::remainder
            ? function.result
            : signed_like(std::min(largest, magnitude_in(plan, divisor) - 1), negative);
    flat::Term multiple{low, quotient};
    if (low != high) {
        multiple = {1, signed_like(largest, negative)};
        plan.add(flat::Function{Operator::multiply, {divisor, quotient}, multiple.variable});
    }
    plan.add(flat::Linear{{multiple, {1, remainder}, {-1, dividend}}, Operator::equal, 0, {}});
    plan.add(
        flat::Clause{{{dividend, Operator::greater, 0}, {remainder, Operator::less_equal, 0}}});
    plan.add(
        flat::Clause{{{dividend, Operator::less_equal, -1}, {remainder, Operator::greater, -1}}});
    const flat::Literal positive{divisor, Operator::greater, 0};
    for (const Value sign : {1, -1}) {
        plan.add(
            flat::Linear{{{sign, remainder}, {-1, divisor}}, Operator::less_equal, -1, positive});
        plan.add(
            flat::Linear{{{sign, remainder}, {1, divisor}}, Operator::less_equal, -1, !positive});
    }
}

/// The powers of the base one after another, of which the exponent picks one.
void decompose_power(Plan& plan, const flat::Function& function) {
    constexpr Value longest_chain = 64; // beyond it the base is -1, 0 or 1, or the result overflows
    const VariableId base = function.operands[0];
    VariableId exponent = function.operands[1];
    if (bounds_in(plan, exponent).high > longest_chain) {
        // Only whether the exponent is 0, odd or even matters.
        const VariableId alike = plan.add_variable(Domain::range(0, 2));
        const VariableId pairs =
            plan.add_variable(Domain::range(0, bounds_in(plan, exponent).high / 2));
        plan.add(flat::Linear{{{2, pairs}, {1, alike}, {-1, exponent}}, Operator::equal, 0, {}});
        plan.add(
            flat::Clause{{{alike, Operator::greater, 0}, {exponent, Operator::less_equal, 0}}});
        exponent = alike;
    }
    VariableId power = plan.add_variable({1});
    for (Value count = 0;; ++count) {
        plan.add(difference(power, function.result, Operator::equal, 0,
                            flat::Literal{exponent, Operator::equal, count}));
        if (count >= bounds_in(plan, exponent).high)
            return;
        const auto [low, high] = arithmetic_bounds(
            Operator::multiply, std::vector{bounds_in(plan, power), bounds_in(plan, base)});
        const VariableId next = plan.add_variable(Domain::range(low, high));
        decompose_function(plan, {Operator::multiply, {power, base}, next});
        power = next;
    }
}

} // namespace

void decompose_function(Plan& plan, const flat::Function& function) {
    const Operator kind = function.kind;
    if (kind == Operator::absolute)
        return decompose_absolute(plan, function.operands[0], function.result);
    if (kind != Operator::minimum && kind != Operator::maximum && tabulate_function(plan, function))
        return;
    if (kind == Operator::divide || kind == Operator::remainder)
        decompose_division(plan, function);
    else if (kind == Operator::power)
        decompose_power(plan, function);
    else
        plan.add(function);
}

} // namespace nogood::cnf
