// A numeric expression as a sum, with a helper variable for each part that is not linear.

#include "flatten/flattener.hpp"

#include "model/validate.hpp"

#include <algorithm>

namespace nogood::flat {

bool is_linear(const Expression& expression) {
    const auto& operands = expression.operands();
    switch (expression.kind()) {
    case Operator::constant:
    case Operator::variable:
        return true;
    case Operator::multiply:
        if (std::ranges::count(operands, Operator::constant, &Expression::kind) + 1 <
            std::ssize(operands))
            return false;
        [[fallthrough]];
    case Operator::negate:
    case Operator::add:
    case Operator::subtract:
        return std::ranges::all_of(operands, is_linear);
    default:
        return false;
    }
}

bool is_linear_comparison(const Expression& formula) {
    return is_comparison(formula.kind()) && is_linear(formula[0]) && is_linear(formula[1]);
}

VariableId Flattener::variable(const Expression& expression, Guards guards) {
    return expression.is(Operator::variable) ? expression.variable()
                                             : builder_.variable_of(number(expression, guards));
}

Scope Flattener::variables(const std::vector<Expression>& expressions, Guards guards) {
    Scope result;
    for (const Expression& expression : expressions)
        result.push_back(variable(expression, guards));
    return result;
}

Sum Flattener::number(const Expression& expression, Guards guards,
                      std::optional<VariableId> target) {
    const Operator kind = expression.kind();
    switch (kind) {
    case Operator::constant:
        return {{}, expression.constant()};
    case Operator::variable:
        return Sum::of(expression.variable());
    case Operator::column:
        return Sum::of(column(expression));
    case Operator::negate:
        return Sum{} - number(expression[0], guards);
    case Operator::subtract: {
        Sum difference = number(expression[0], guards);
        return difference -= number(expression[1], guards);
    }
    case Operator::add: {
        Sum total;
        for (const Expression& operand : expression.operands())
            total += number(operand, guards);
        return total;
    }
    case Operator::multiply:
        return product(expression, guards, target);
    default:
        break;
    }
    if (is_truth_valued(kind))
        return Sum::of(builder_.flag_of(literal(expression)));
    if (const auto result = tabulated(expression, guards))
        return Sum::of(*result);
    if (kind == Operator::if_then_else || kind == Operator::element)
        return Sum::of(choice(expression, guards, target));

    Scope operands = variables(expression.operands(), guards);
    if (kind == Operator::power) {
        operands[1] = confined(operands[1], Domain::range(0, max_integer), 0, guards);
    } else if (kind == Operator::divide || kind == Operator::remainder) {
        const Domain divisors = Domain::range(min_integer, max_integer).subtract({0});
        if (builder_.domain(operands[1]) == Domain{0})
            operands[0] = builder_.constant(0); // keeps the stand-in within the validated bounds
        operands[1] = confined(operands[1], divisors, 1, guards);
    }
    return Sum::of(function(kind, operands, target));
}

std::optional<VariableId> Flattener::tabulated(const Expression& expression, Guards guards) {
    const Scope scope = nogood::scope_of(expression);
    if (scope.size() > 2 || !can_tabulate(scope, options_.tabulation_limit / 16))
        return std::nullopt;
    const GridTabulator::Graph& graph = tabulator_.graph(expression, scope);
    if (!graph.total && (guards != nullptr || graph.values.empty()))
        return std::nullopt;
    std::vector<Value> key = Builder::key_of(Operator::in_table, scope);
    key.push_back(reinterpret_cast<std::intptr_t>(graph.rows.get()));
    return builder_.shared(std::move(key), [&] {
        Scope with_result = scope;
        with_result.push_back(builder_.new_variable(graph.values));
        builder_.require(Table{with_result, graph.rows, true});
        return with_result.back();
    });
}

Sum Flattener::product(const Expression& expression, Guards guards,
                       std::optional<VariableId> target) {
    const auto& factors = expression.operands();
    if (std::ranges::count(factors, Operator::constant, &Expression::kind) + 1 <
        std::ssize(factors))
        if (const auto result = tabulated(expression, guards))
            return Sum::of(*result);
    Sum result{{}, 1};
    for (const Expression& operand : factors) {
        Sum factor = number(operand, guards);
        builder_.simplify(factor);
        builder_.simplify(result);
        if (factor.terms.empty())
            std::swap(factor, result);
        if (result.terms.empty()) {
            result = builder_.scaled(std::move(factor), static_cast<Value>(result.constant));
        } else {
            const Scope pair{builder_.variable_of(result), builder_.variable_of(factor)};
            const bool last = &operand == &factors.back();
            result = Sum::of(function(Operator::multiply, pair, last ? target : std::nullopt));
        }
    }
    return result;
}

VariableId Flattener::column(const Expression& leaf) {
    return builder_.shared(
        Builder::key_of(Operator::column, {leaf.variable(), leaf.column()}), [&] {
            const RelationPointer& rows = problem_.variable(leaf.variable()).rows;
            std::vector<Value> cells;
            for (const Value row : builder_.domain(leaf.variable()))
                cells.push_back(rows->at(row, leaf.column()));
            const VariableId cell = builder_.new_variable(Domain::of_values(cells));
            builder_.add(KeyEquality{{leaf.variable(), rows, {leaf.column()}}, {cell}});
            return cell;
        });
}

/// The operand where it is safe, and some safe value where it is not.
VariableId Flattener::confined(VariableId operand, const Domain& safe, Value fallback,
                               Guards guards) {
    const Domain usable = builder_.domain(operand).intersect(safe);
    if (usable == builder_.domain(operand))
        return operand;
    if (guards == nullptr)
        builder_.restrict(operand, safe);
    else
        guards->push_back(builder_.member(operand, safe));
    if (usable.empty())
        return builder_.constant(fallback);
    if (guards == nullptr)
        return operand;
    const Literal is_safe = guards->back();
    const VariableId stand_in = builder_.new_variable(usable);
    builder_.require_any(
        {!is_safe, builder_.literal_of(Sum::of(operand) - Sum::of(stand_in), Operator::equal)});
    builder_.require_any({is_safe, {stand_in, Operator::equal, usable.min()}});
    return stand_in;
}

/// `if` and `element`, which need only the chosen item to be defined.
VariableId Flattener::choice(const Expression& expression, Guards guards,
                             std::optional<VariableId> target) {
    const auto options = std::span(expression.operands()).subspan(1);
    const Domain positions = Domain::range(0, std::ssize(options) - 1);
    const VariableId index = expression.is(Operator::if_then_else)
                                 ? builder_.flag_of(!literal(expression[0]))
                                 : confined(variable(expression[0], guards), positions, 0, guards);
    if (options.empty())
        return index;
    Scope items;
    for (const Expression& option : options) {
        std::vector<Literal> own;
        const Literal elsewhere{index, Operator::not_equal, std::ssize(items)};
        items.push_back(variable(option, &own));
        for (const Literal& guard : own) {
            if (guards == nullptr)
                builder_.require_any({elsewhere, guard});
            else
                guards->push_back(builder_.any_of({elsewhere, guard}));
        }
    }
    return element(index, items, target);
}

VariableId Flattener::element(VariableId index, const Scope& items,
                              std::optional<VariableId> target) {
    if (builder_.is_fixed(index))
        return items[builder_.domain(index).min()];
    std::vector<Value> key = Builder::key_of(Operator::element, items);
    key.push_back(index);
    return builder_.shared(std::move(key), [&] {
        std::vector<Interval> reachable;
        auto lookup = std::make_shared<Relation>(2);
        for (const Value position : builder_.domain(index)) {
            const Domain& item = builder_.domain(items[position]);
            std::ranges::copy(item.intervals(), std::back_inserter(reachable));
            if (builder_.is_fixed(items[position]))
                lookup->add_row(std::vector{position, item.min()});
        }
        const bool all_fixed = lookup->size() == builder_.domain(index).size();
        const Domain values = Domain::of_intervals(std::move(reachable));
        const VariableId result = target ? *target : builder_.new_variable(values);
        builder_.restrict(result, values);
        if (all_fixed && (options_.tabulation_limit > 0 || values.has_symbols()))
            builder_.require(Table{{index, result}, lookup, true});
        else
            builder_.add(Element{index, items, result});
        return result;
    });
}

VariableId Flattener::function(Operator kind, const Scope& operands,
                               std::optional<VariableId> target) {
    return builder_.shared(Builder::key_of(kind, operands), [&] {
        std::vector<Interval> bounds;
        for (const VariableId operand : operands)
            bounds.push_back(builder_.bounds(operand));
        const auto [low, high] = arithmetic_bounds(kind, bounds);
        const Domain values = Domain::range(low, high);
        const VariableId result = target ? *target : builder_.new_variable(values);
        builder_.restrict(result, values);
        builder_.add(Function{kind, operands, result});
        return result;
    });
}

} // namespace nogood::flat
