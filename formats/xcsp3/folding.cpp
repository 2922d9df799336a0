#include "formats/xcsp3/folding.hpp"

#include "formats/xcsp3/functions.hpp"
#include "model/check.hpp"
#include "model/validate.hpp"

#include <algorithm>

namespace nogood::xcsp3 {
namespace {

bool is_constant(const Expression& operand) {
    return operand.is(Operator::constant);
}

/// Some operand is not constant.
Expression without_constant_truths(const Problem& problem, Operator kind, Expressions operands) {
    using enum Operator;
    const auto trues = std::ranges::count_if(
        operands, [](const Expression& one) { return is_constant(one) && one.constant() != 0; });
    const auto falses = std::ranges::count_if(operands, is_constant) - trues;
    if (kind == implies)
        return folded(problem, logical_or,
                      {folded(problem, logical_not, {operands[0]}), operands[1]});
    if ((kind == logical_and && falses > 0) || (kind == logical_or && trues > 0))
        return kind == logical_or ? 1 : 0;
    std::erase_if(operands, is_constant);
    const Expression rest = operands.size() == 1 ? operands[0] : Expression(kind, operands);
    const bool is_negated = kind == logical_xor ? trues % 2 == 1 : kind == equivalent && falses > 0;
    return is_negated ? !rest : rest;
}

/// Its truth, if the sides are one variable or their bounds decide it.
std::optional<Value> settled_comparison(const Problem& problem, Operator kind,
                                        const Expression& left, const Expression& right) {
    const auto compare = [&](Value a, Value b) { return evaluate(problem, {kind, {a, b}}, {}); };
    if (left.is(Operator::variable) && right.is(Operator::variable) &&
        left.variable() == right.variable())
        return compare(0, 0);
    if (kind == Operator::equal || kind == Operator::not_equal)
        return std::nullopt;
    const Interval ours = range_of(problem, left).bounds;
    const Interval theirs = range_of(problem, right).bounds;
    const Value truth = compare(ours.low, theirs.high);
    return truth == compare(ours.high, theirs.low) ? std::optional(truth) : std::nullopt;
}

} // namespace

Expression folded(const Problem& problem, Operator kind, Expressions operands) {
    if (std::ranges::all_of(operands, is_constant))
        return evaluate(problem, {kind, std::move(operands)}, {});
    if (kind == Operator::if_then_else && is_constant(operands[0]))
        return operands[operands[0].constant() != 0 ? 1 : 2];
    // ACE stops at `if(!c, a, b)`, and at a test that can go only one way.
    if (kind == Operator::if_then_else && operands[0].is(Operator::logical_not))
        return folded(problem, kind, {operands[0][0], operands[2], operands[1]});
    if (is_comparison(kind))
        if (const auto truth = settled_comparison(problem, kind, operands[0], operands[1]))
            return *truth;
    if (is_truth_valued(kind) && !is_comparison(kind) && std::ranges::any_of(operands, is_constant))
        return without_constant_truths(problem, kind, std::move(operands));
    if (find_function(kind)->arity == 0 && operands.size() == 1)
        return operands.front();
    return {kind, std::move(operands)};
}

} // namespace nogood::xcsp3
