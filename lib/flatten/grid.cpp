#include "flatten/grid.hpp"

#include "model/check.hpp"

#include <algorithm>

namespace nogood {
namespace {

template <class Function>
void combine_into(std::vector<Value>& left, const std::vector<Value>& right, Function function) {
    for (std::size_t index = 0; index < left.size(); ++index)
        left[index] = function(left[index], right[index]);
}

/// One step of an operator with two or more operands. The Boolean ones are given 0 and 1.
void apply_to_columns(Operator kind, std::vector<Value>& left, const std::vector<Value>& right) {
    const auto if_defined = [&](Value otherwise, auto function) {
        combine_into(left, right, [&](Value a, Value b) -> Value {
            return a == undefined_value || b == undefined_value ? otherwise : function(a, b);
        });
    };
    switch (kind) {
    case Operator::logical_and:
        return combine_into(left, right, std::bit_and{});
    case Operator::logical_or:
        return combine_into(left, right, std::bit_or{});
    case Operator::logical_xor:
        return combine_into(left, right, std::bit_xor{});
    case Operator::implies:
        return combine_into(left, right, std::less_equal{});
    case Operator::equivalent:
        return combine_into(left, right, std::equal_to{});
    case Operator::add:
        return if_defined(undefined_value, std::plus{});
    case Operator::subtract:
        return if_defined(undefined_value, std::minus{});
    default:
        if (is_comparison(kind))
            return if_defined(0, [&](Value a, Value b) { return compare(kind, a, b); });
        return if_defined(undefined_value, [&](Value a, Value b) { return calculate(kind, a, b); });
    }
}

} // namespace

Grid::Grid(const Problem& problem, Assignment& scratch) : problem_(problem), scratch_(scratch) {
    scratch.resize(problem.variable_count());
}

void Grid::add(VariableId variable, std::vector<Value> values) {
    size_ *= values.size();
    axes_.push_back({variable, std::move(values)});
}

void Grid::copy_row(std::size_t index, std::vector<Value>& row) const {
    for (std::size_t axis = axes_.size(); axis-- > 0; index /= axes_[axis].values.size())
        row[axis] = axes_[axis].values[index % axes_[axis].values.size()];
}

Grid::Column Grid::values_of_variable(VariableId variable) const {
    std::size_t run = 1;
    auto axis = axes_.rbegin();
    for (; axis->variable != variable; ++axis)
        run *= axis->values.size();
    Column column(size_);
    for (auto next = column.begin(); next != column.end();)
        for (const Value value : axis->values)
            next = std::fill_n(next, run, value);
    return column;
}

Grid::Column Grid::values_by_checker(const Expression& expression) {
    constexpr int slowdown = 10;
    work_ += size_ * slowdown;
    Column result(size_);
    std::vector<Value> row(axes_.size());
    for (std::size_t index = 0; index < size_; ++index) {
        copy_row(index, row);
        for (std::size_t axis = 0; axis < axes_.size(); ++axis)
            scratch_[axes_[axis].variable] = row[axis];
        result[index] = evaluate(problem_, expression, scratch_);
    }
    return result;
}

Grid::Column Grid::values(const Expression& expression) {
    using enum Operator;
    work_ += size_;
    const Operator kind = expression.kind();
    if (kind == constant) {
        Column same(size_, expression.constant());
        return same;
    }
    if (kind == variable)
        return values_of_variable(expression.variable());
    if (expression.operands().empty() || kind == if_then_else || kind == element || kind >= member)
        return values_by_checker(expression);

    const auto operand = [&](std::size_t position) {
        return is_connective(kind) ? truths(expression[position]) : values(expression[position]);
    };
    Column result = operand(0);
    if (kind == negate || kind == absolute || kind == logical_not)
        for (Value& value : result)
            if (value != undefined_value)
                value = kind == negate ? -value : kind == absolute ? std::abs(value) : 1 - value;
    for (std::size_t position = 1; position < expression.operands().size(); ++position)
        apply_to_columns(kind, result, operand(position));
    return result;
}

Grid::Column Grid::truths(const Expression& formula) {
    Column result = values(formula);
    if (!is_truth_valued(formula.kind()))
        for (Value& value : result)
            value = value != 0 && value != undefined_value ? 1 : 0;
    return result;
}

} // namespace nogood
