#include "encode/boxes/partial_check.hpp"

#include "model/check.hpp"
#include "model/validate.hpp"

#include <algorithm>
#include <utility>

namespace nogood {
namespace {

constexpr Estimate certainly_undefined{{undefined_value, undefined_value}, true};

Estimate estimate_of(Verdict verdict) {
    return {{verdict == Verdict::yes ? 1 : 0, verdict == Verdict::no ? 0 : 1}};
}

Verdict decided(bool always, bool never) {
    return never ? Verdict::no : always ? Verdict::yes : Verdict::maybe;
}

Estimate either_estimate(const Estimate& a, const Estimate& b) {
    if (a.is_undefined() || b.is_undefined())
        return {a.is_undefined() ? b.bounds : a.bounds, true};
    return {{std::min(a.bounds.low, b.bounds.low), std::max(a.bounds.high, b.bounds.high)},
            a.may_be_undefined || b.may_be_undefined};
}

Verdict judge_comparison(Operator kind, Interval a, Interval b) {
    const bool apart = a.high < b.low || b.high < a.low;
    const bool same = a.low == a.high && a == b;
    switch (kind) {
    case Operator::equal:
        return decided(same, apart);
    case Operator::not_equal:
        return decided(apart, same);
    case Operator::less:
        return decided(a.high < b.low, a.low >= b.high);
    case Operator::less_equal:
        return decided(a.high <= b.low, a.low > b.high);
    case Operator::greater:
        return judge_comparison(Operator::less, b, a);
    default:
        return judge_comparison(Operator::less_equal, b, a);
    }
}

/// From the number of operands, and the numbers that are certainly and possibly true.
Verdict judge_connective(Operator kind, WideValue count, WideValue certain, WideValue possible) {
    switch (kind) {
    case Operator::logical_not:
        return decided(possible == 0, certain == 1);
    case Operator::logical_and:
        return decided(certain == count, possible < count);
    case Operator::logical_or:
        return decided(certain > 0, possible == 0);
    default:
        if (certain != possible)
            return Verdict::maybe;
        return decided(true, (certain % 2 == 1) != (kind == Operator::logical_xor));
    }
}

Estimate estimate_arithmetic(Operator kind, std::span<const Interval> operands, bool doubtful) {
    const bool divides = kind == Operator::divide || kind == Operator::remainder;
    if ((divides && operands[1] == Interval{0, 0}) ||
        (kind == Operator::power && operands[1].high < 0))
        return certainly_undefined;
    if (!divides && kind != Operator::power)
        return {arithmetic_bounds(kind, operands), doubtful};
    const Interval a = operands[0];
    const Interval b = operands[1];
    if (a.low == a.high && b.low == b.high) {
        const Value result = calculate(kind, a.low, b.low);
        return {{result, result}, doubtful};
    }
    const bool may_fail = divides ? b.low <= 0 && b.high >= 0 : b.low < 0;
    return {arithmetic_bounds(kind, operands), doubtful || may_fail};
}

} // namespace

Verdict Estimate::truth() const {
    const bool nonzero = bounds.low > 0 || bounds.high < 0;
    return decided(nonzero && !may_be_undefined, is_undefined() || bounds == Interval{0, 0});
}

PartialCheck::PartialCheck(const Problem& problem, const Expression& formula)
    : problem_(problem), scope_(scope_of(formula)), leaves_(scope_.size()) {
    nodes_.push_back({formula});
    for (int index = 0; index < std::ssize(nodes_); ++index) {
        nodes_[index].first_child = static_cast<int>(nodes_.size());
        const Expression expression = nodes_[index].expression;
        for (const Expression& operand : expression.operands())
            nodes_.push_back({operand, index});
    }
    std::vector<std::pair<VariableId, int>> positions(scope_.size());
    for (int position = 0; position < std::ssize(scope_); ++position)
        positions[position] = {scope_[position], position};
    std::ranges::sort(positions);

    for (int index = static_cast<int>(nodes_.size()) - 1; index >= 0; --index) {
        Node& node = nodes_[index];
        if (node.expression.is(Operator::variable) || node.expression.is(Operator::column)) {
            const VariableId variable = node.expression.variable();
            const Domain& domain = problem.variable(variable).domain;
            const auto found = std::ranges::lower_bound(positions, std::pair(variable, 0));
            leaves_[found->second].push_back(index);
            node.estimate = of_leaf(node.expression, {domain.min(), domain.max()});
        } else {
            node.estimate = of_operator(node);
        }
        if (node.parent >= 0)
            tally(nodes_[node.parent], node.estimate, 1);
    }
}

void PartialCheck::set(std::size_t position, Interval bounds) {
    for (const int leaf : leaves_[position]) {
        Node* node = &nodes_[leaf];
        Estimate next = of_leaf(node->expression, bounds);
        ++steps_;
        // A list has no value of its own, so a change always passes through it.
        while (next != node->estimate || node->expression.is(Operator::list)) {
            const Estimate before = std::exchange(node->estimate, next);
            if (node->parent < 0)
                break;
            node = &nodes_[node->parent];
            tally(*node, before, -1);
            tally(*node, next, 1);
            next = of_operator(*node);
        }
    }
}

Estimate PartialCheck::of_leaf(const Expression& leaf, Interval bounds) const {
    if (leaf.is(Operator::variable))
        return {bounds};
    const Relation& rows = *problem_.variable(leaf.variable()).rows;
    if (bounds.low != bounds.high)
        return {rows.column_bounds(leaf.column())};
    const Value cell = rows.at(bounds.low, leaf.column());
    return {{cell, cell}};
}

void PartialCheck::tally(Node& parent, const Estimate& operand, int sign) {
    const Operator kind = parent.expression.kind();
    const bool logical = is_connective(kind);
    const Estimate counted = logical ? estimate_of(operand.truth()) : operand;
    parent.low += WideValue{counted.bounds.low} * sign;
    parent.high += WideValue{counted.bounds.high} * sign;
    parent.doubtful += counted.may_be_undefined ? sign : 0;
    parent.undefined += counted.is_undefined() ? sign : 0;
}

void PartialCheck::gather(const Node& node) {
    for (const Node& operand :
         std::span(nodes_).subspan(node.first_child, node.expression.operands().size())) {
        if (operand.expression.is(Operator::list))
            gather(operand);
        else
            operands_.push_back(operand.estimate.bounds);
    }
}

Estimate PartialCheck::of_operator(const Node& node) {
    using enum Operator;
    const Operator kind = node.expression.kind();
    const auto count = std::ssize(node.expression.operands());
    const auto operand = [&](Value index) { return nodes_[node.first_child + index].estimate; };
    ++steps_;
    switch (kind) {
    case constant:
        return {{node.expression.constant(), node.expression.constant()}};
    case list:
        return node.undefined > 0 ? certainly_undefined : Estimate{{}, node.doubtful > 0};
    case if_then_else: {
        const Verdict test = operand(0).truth();
        return test == Verdict::maybe ? either_estimate(operand(1), operand(2))
                                      : operand(test == Verdict::yes ? 1 : 2);
    }
    case element: {
        const auto [low, high] = operand(0).bounds;
        const Value last = std::min<Value>(high, count - 2);
        Value index = std::max<Value>(low, 0);
        if (index > last)
            return certainly_undefined;
        Estimate result = operand(index + 1);
        result.may_be_undefined |= operand(0).may_be_undefined || low < 0 || high > last;
        for (; index < last; ++steps_)
            result = either_estimate(result, operand(++index + 1));
        return result;
    }
    case implies: {
        const Verdict a = operand(0).truth();
        const Verdict b = operand(1).truth();
        return estimate_of(
            decided(a == Verdict::no || b == Verdict::yes, a == Verdict::yes && b == Verdict::no));
    }
    default:
        break;
    }
    if (is_connective(kind))
        return estimate_of(judge_connective(kind, count, node.low, node.high));
    if (node.undefined > 0)
        return is_truth_valued(kind) ? estimate_of(Verdict::no) : certainly_undefined;
    if (kind == add)
        return {{static_cast<Value>(node.low), static_cast<Value>(node.high)}, node.doubtful > 0};

    operands_.clear();
    gather(node);
    steps_ += operands_.size();
    if (!is_truth_valued(kind))
        return estimate_arithmetic(kind, operands_, node.doubtful > 0);
    const Verdict verdict = is_comparison(kind)
                                ? judge_comparison(kind, operands_[0], operands_[1])
                                : judge_condition(node.expression, operands_, scratch_, steps_);
    return estimate_of(verdict == Verdict::yes && node.doubtful > 0 ? Verdict::maybe : verdict);
}

} // namespace nogood
