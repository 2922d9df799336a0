#include "model/validate.hpp"

#include "model/bounds.hpp"
#include "model/globals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace nogood {
namespace {

/// Only a division by 0 has no result, and any bounds will do for it.
Interval fitted(Bounds bounds) {
    if (!is_integer(bounds.low) || !is_integer(bounds.high))
        throw Overflow("this arithmetic could overflow 64 bits; narrow the domains");
    return bounds.empty()
               ? Interval{}
               : Interval{static_cast<Value>(bounds.low), static_cast<Value>(bounds.high)};
}

Interval hull(Interval a, Interval b) {
    return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

void require(bool condition, const char* message) {
    if (!condition)
        throw Error(message);
}

bool has_right_operand_count(const Expression& expression) {
    const auto count = std::ssize(expression.operands());
    switch (expression.kind()) {
    case Operator::negate:
    case Operator::absolute:
    case Operator::logical_not:
    case Operator::member:
        return count == 1;
    case Operator::minimum:
    case Operator::maximum:
    case Operator::element:
        return count >= 1;
    case Operator::if_then_else:
        return count == 3;
    case Operator::add:
    case Operator::multiply:
    case Operator::logical_and:
    case Operator::logical_or:
    case Operator::logical_xor:
    case Operator::all_different:
    case Operator::predicate:
        return true;
    case Operator::in_table:
    case Operator::not_in_table:
        return expression.relation() &&
               (expression.relation()->arity() == count || expression.relation()->size() == 0);
    default:
        return count == 2;
    }
}

/// Symbols can be told apart and chosen between, and nothing else.
bool takes_symbols(Operator kind, std::size_t position) {
    if (kind == Operator::if_then_else || kind == Operator::element)
        return position > 0;
    return kind == Operator::equal || kind == Operator::not_equal ||
           (kind >= Operator::member && kind <= Operator::predicate);
}

class RangeFinder {
public:
    explicit RangeFinder(const Problem& problem) : problem_(problem) {}

    Range range(const Expression& expression, int depth = 0) const {
        if (depth > max_expression_depth)
            throw TooLarge(fmt::format("an expression may nest at most {} deep", depth - 1));
        const Operator kind = expression.kind();
        if (kind <= Operator::column)
            return {leaf_bounds(expression)};
        require(kind != Operator::list, "a list cannot stand here");
        if (is_global(kind))
            throw Error(fmt::format("{} must stand alone", global_of(kind).name));
        require(has_right_operand_count(expression),
                expression.relation() ? "the table's rows and its scope differ in length"
                                      : "wrong number of operands");

        std::vector<Interval> bounds;
        bool undefined = false;
        for (std::size_t position = 0; position < expression.operands().size(); ++position) {
            const Expression& operand = expression[position];
            const Range found = takes_symbols(kind, position) ? range(operand, depth + 1)
                                                              : number(operand, depth + 1);
            undefined |= found.may_be_undefined;
            if (!is_truth_valued(kind))
                bounds.push_back(found.bounds);
        }
        if (is_truth_valued(kind))
            return {{0, 1}};
        if (kind == Operator::if_then_else)
            return {hull(bounds[1], bounds[2]), undefined};
        if (kind == Operator::element) {
            Interval items = bounds.back();
            for (const Interval item : std::span(bounds).subspan(1))
                items = hull(items, item);
            return {items,
                    undefined || bounds[0].low < 0 || bounds[0].high >= std::ssize(bounds) - 1};
        }
        if (kind == Operator::divide || kind == Operator::remainder)
            undefined |= bounds[1].low <= 0 && bounds[1].high >= 0;
        undefined |= kind == Operator::power && bounds[1].low < 0;
        return {arithmetic_bounds(kind, bounds), undefined};
    }

    Range number(const Expression& expression, int depth = 0) const {
        const Range result = range(expression, depth);
        if (result.bounds.low < min_integer)
            throw Error(fmt::format("'{}' is a symbol, which only =, != and tables can test",
                                    problem_.symbol_name(result.bounds.low)));
        return result;
    }

private:
    Interval leaf_bounds(const Expression& leaf) const {
        if (leaf.is(Operator::constant))
            return known({leaf.constant(), leaf.constant()});
        require(leaf.variable() >= 0 && leaf.variable() < problem_.variable_count(),
                "the variable belongs to another problem");
        const Variable& declared = problem_.variable(leaf.variable());
        if (leaf.is(Operator::variable)) {
            if (declared.rows)
                throw Error(fmt::format("'{0}' holds a row; use one of its columns, such as {0}.1",
                                        declared.name));
            const Domain& domain = declared.domain;
            return domain.empty() ? Interval{} : Interval{domain.min(), domain.max()};
        }
        if (!declared.rows)
            throw Error(fmt::format("'{}' is not row-valued and has no columns", declared.name));
        if (declared.rows->size() == 0 && leaf.column() >= 0)
            return {};
        if (leaf.column() < 0 || leaf.column() >= declared.rows->arity())
            throw Error(
                fmt::format("'{}' has columns 1 to {}", declared.name, declared.rows->arity()));
        return known(declared.rows->column_bounds(leaf.column()));
    }

    Interval known(Interval bounds) const {
        if (bounds.low < min_integer &&
            (bounds.low < first_symbol ||
             bounds.low - first_symbol >= std::ssize(problem_.symbols())))
            throw Error(fmt::format("the least integer is {}", min_integer));
        return bounds;
    }

    const Problem& problem_;
};

} // namespace

Interval arithmetic_bounds(Operator kind, std::span<const Interval> operands) {
    const auto wide = [](Interval interval) { return Bounds{interval.low, interval.high}; };
    if (operands.size() < 2)
        return fitted(operands.empty() ? result_bounds(kind, {})
                                       : result_bounds(kind, std::array{wide(operands[0])}));
    Interval result = operands.front();
    for (const Interval next : operands.subspan(1))
        result = fitted(result_bounds(kind, std::array{wide(result), wide(next)}));
    return result;
}

Operator opposite_of(Operator comparison) {
    using enum Operator;
    constexpr std::array opposites{not_equal, equal, greater_equal, greater, less_equal, less};
    return opposites[static_cast<int>(comparison) - static_cast<int>(equal)];
}

Range range_of(const Problem& problem, const Expression& expression) {
    return RangeFinder(problem).range(expression);
}

void validate_constraint(const Problem& problem, const Expression& formula) {
    const RangeFinder finder(problem);
    if (!is_global(formula.kind())) {
        finder.number(formula);
        return;
    }
    const Global& global = global_of(formula.kind());
    const auto is_a_list = [](const Expression& operand) { return operand.is(Operator::list); };
    if (!global.parameters.empty() &&
        !std::ranges::equal(formula.operands(), global.parameters, {}, is_a_list, is_list))
        throw Error(fmt::format("{} is written {}", global.name, global.usage));
    for (std::size_t position = 0; const Expression& operand : formula.operands()) {
        const Parameter parameter =
            global.parameters.empty() ? Parameter::number : global.parameters[position++];
        for (const Expression& item :
             is_list(parameter) ? std::span(operand.operands()) : std::span(&operand, 1))
            parameter >= Parameter::value ? finder.range(item) : finder.number(item);
    }
    if (global.check_rules != nullptr)
        global.check_rules(problem, formula);
}

} // namespace nogood
