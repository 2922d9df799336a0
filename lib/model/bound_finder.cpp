#include "model/bound_finder.hpp"

#include "model/validate.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace nogood {
namespace {

/// Of one formula. Past this, it is revised only when a bound of its stops being infinite.
constexpr int most_revisions = 30;

bool is_total_operand(const Expression& number) {
    const bool is_partial = number.is(Operator::divide) || number.is(Operator::remainder) ||
                            number.is(Operator::power) || number.is(Operator::element);
    return !is_partial && std::ranges::all_of(number.operands(), is_total_operand);
}

Bounds result_of(const Expression& operation, std::span<const Bounds> operands) {
    const Bounds result = result_bounds(operation.kind(), operands);
    return is_square(operation) ? intersection(result, {.low = 0}) : result;
}

int infinite_ends(Bounds bounds) {
    return (bounds.low == -Bounds::infinity ? 1 : 0) + (bounds.high == Bounds::infinity ? 1 : 0);
}

} // namespace

BoundFinder::BoundFinder(const Problem& problem, std::vector<Bounds> start)
    : problem_(problem), bounds_(std::move(start)), watchers_(bounds_.size()) {}

void BoundFinder::add(const Expression& formula) {
    for (const VariableId variable : scope_of(formula))
        watchers_[variable].push_back(formulas_.size());
    queue_.push_back(formulas_.size());
    formulas_.push_back(formula);
    is_queued_.push_back(true);
    revisions_.push_back(0);
}

void BoundFinder::narrow(VariableId variable, Bounds allowed) {
    is_refuted_ |= !confine(Expression::of_variable(variable), allowed);
}

void BoundFinder::propagate() {
    while (true) {
        for (const auto& [variable, before] : std::exchange(trail_, {})) {
            const bool is_news = infinite_ends(bounds_[variable]) < infinite_ends(before);
            for (const std::size_t formula : watchers_[variable]) {
                if (!is_queued_[formula] && (is_news || revisions_[formula] < most_revisions)) {
                    is_queued_[formula] = true;
                    queue_.push_back(formula);
                }
            }
        }
        if (queue_.empty())
            return;
        const std::size_t formula = queue_.front();
        queue_.pop_front();
        is_queued_[formula] = false;
        ++revisions_[formula];
        is_refuted_ |= !require(formulas_[formula], true);
    }
}

std::vector<Bounds> BoundFinder::of_operands(const Expression& expression) {
    std::vector<Bounds> operands;
    operands.reserve(expression.operands().size());
    for (const Expression& operand : expression.operands())
        operands.push_back(of(operand));
    return operands;
}

Bounds BoundFinder::of(const Expression& expression) {
    if (expression.is(Operator::constant))
        return {expression.constant(), expression.constant()};
    if (expression.is(Operator::variable))
        return bounds_[expression.variable()];
    if (expression.is(Operator::column)) {
        const Relation& rows = *problem_.variable(expression.variable()).rows;
        const Interval cells =
            rows.size() > 0 ? rows.column_bounds(expression.column()) : Interval{};
        return {cells.low, cells.high};
    }
    if (expression.kind() > Operator::element)
        return {0, 1};
    return result_of(expression, of_operands(expression));
}

std::vector<Bounds> BoundFinder::sides_of(const Expression& comparison) {
    using enum Operator;
    std::vector<Bounds> sides = of_operands(comparison);
    if (comparison.is(equal)) {
        sides[0] = sides[1] = intersection(sides[0], sides[1]);
    } else if (!comparison.is(not_equal)) {
        const bool rises = comparison.is(less) || comparison.is(less_equal);
        const int gap = comparison.is(less) || comparison.is(greater) ? 1 : 0;
        Bounds& smaller = sides[rises ? 0 : 1];
        Bounds& larger = sides[rises ? 1 : 0];
        const WideValue top = larger.high == Bounds::infinity ? larger.high : larger.high - gap;
        const WideValue bottom = smaller.low == -Bounds::infinity ? smaller.low : smaller.low + gap;
        smaller = intersection(smaller, Bounds::between(-Bounds::infinity, top));
        larger = intersection(larger, Bounds::between(bottom, Bounds::infinity));
    }
    return sides;
}

bool BoundFinder::confine(const Expression& number, Bounds allowed) {
    const bool is_operation =
        number.kind() > Operator::column && number.kind() <= Operator::element;
    std::vector<Bounds> operands = is_operation ? of_operands(number) : std::vector<Bounds>();
    const Bounds before = is_operation ? result_of(number, operands) : of(number);
    const Bounds left = intersection(before, allowed);
    if (left.empty())
        return false;
    if (number.is(Operator::variable) && left != before) {
        trail_.emplace_back(number.variable(), before);
        bounds_[number.variable()] = left;
    }
    if (is_truth_valued(number.kind()) && left != before)
        return require(number, left.low == 1);
    if (!is_operation || number.is(Operator::if_then_else))
        return true;
    narrow_operands(number, left, operands);
    for (std::size_t at = 0; at < (number.is(Operator::element) ? 1 : operands.size()); ++at)
        if (!confine(number[at], operands[at]))
            return false;
    return true;
}

bool BoundFinder::require(const Expression& formula, bool sign) {
    using enum Operator;
    const Operator kind = formula.kind();
    if (kind == logical_not)
        return require(formula[0], !sign);
    if (kind == equivalent)
        return require_link(formula, sign);
    if (kind == (sign ? logical_or : logical_and) || (sign && kind == implies))
        return require_some(formula, sign);
    if (kind == logical_and || kind == logical_or)
        return std::ranges::all_of(formula.operands(),
                                   [&](const Expression& part) { return require(part, sign); });
    if (!sign && is_comparison(kind) && is_total_operand(formula))
        return require({opposite_of(kind), formula.operands()}, true);
    if (sign && is_comparison(kind)) {
        const std::vector<Bounds> sides = sides_of(formula);
        return confine(formula[0], sides[0]) && confine(formula[1], sides[1]);
    }
    if (sign && kind == member)
        return confine(formula[0], Bounds::open_at_extremes(formula.set()));
    if (sign && kind == in_table)
        return require_row(formula);
    if (sign && is_global(kind))
        return require_global(formula);
    if (kind > variable)
        return true;
    if (!sign)
        return confine(formula, {0, 0});
    return of(formula).low != 0 || confine(formula, {.low = 1});
}

/// Tries each alternative. A variable keeps the hull of what they leave it.
bool BoundFinder::require_some(const Expression& disjunction, bool sign) {
    std::optional<std::map<VariableId, Bounds>> common;
    for (std::size_t at = 0; at < disjunction.operands().size(); ++at) {
        const std::size_t mark = trail_.size();
        const bool is_possible =
            require(disjunction[at], disjunction.is(Operator::implies) ? at == 1 : sign);
        std::map<VariableId, Bounds> left;
        for (; trail_.size() > mark; trail_.pop_back()) {
            const auto [variable, before] = trail_.back();
            left.try_emplace(variable, std::exchange(bounds_[variable], before));
        }
        if (!is_possible)
            continue;
        if (common) {
            std::erase_if(left, [&](const auto& entry) { return !common->contains(entry.first); });
            for (auto& [variable, bounds] : left)
                bounds = hull(bounds, common->at(variable));
        }
        if (left.empty())
            return true;
        common = std::move(left);
    }
    return common && std::ranges::all_of(*common, [&](const auto& entry) {
               return confine(Expression::of_variable(entry.first), entry.second);
           });
}

bool BoundFinder::require_link(const Expression& equivalence, bool sign) {
    for (const int side : {0, 1}) {
        const Bounds known =
            equivalence[side].kind() <= Operator::variable ? of(equivalence[side]) : Bounds{};
        if (known.low == known.high)
            return require(equivalence[1 - side], (known.low != 0) == sign);
    }
    return true;
}

bool BoundFinder::require_global(const Expression& global) {
    const auto confine_all = [&](const Expression& parent, Bounds allowed) {
        return std::ranges::all_of(parent.operands(),
                                   [&](const Expression& item) { return confine(item, allowed); });
    };
    if (global.is(Operator::circuit))
        return confine_all(global, {0, std::ssize(global.operands()) - 1});
    if (const RelationPointer& moves = global.relation();
        moves && moves->size() > 0 && moves->arity() == 3 && !moves->has_stars())
        return confine_all(global[0], {moves->column_bounds(1).low, moves->column_bounds(1).high});
    return !global.is(Operator::cumulative) || confine(global[3], {.low = 0});
}

bool BoundFinder::require_row(const Expression& table) {
    const Relation& rows = *table.relation();
    if (rows.size() == 0)
        return false;
    if (rows.has_stars() || rows.arity() != std::ssize(table.operands()))
        return true;
    for (int column = 0; column < rows.arity(); ++column) {
        const auto [low, high] = rows.column_bounds(column);
        if (!confine(table[column], {low, high}))
            return false;
    }
    return true;
}

} // namespace nogood
