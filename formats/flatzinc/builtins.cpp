// The meanings are those of "FlatZinc builtins" in the MiniZinc handbook.

#include "formats/flatzinc/predicates.hpp"

#include <algorithm>

namespace nogood::flatzinc {
namespace {

template <Operator kind>
Expression of_two(const Arguments& call) {
    return {kind, {call.value(0), call.value(1)}};
}

template <Operator kind>
Expression of_all(const Arguments& call) {
    return {kind, call.values(0)};
}

template <Operator kind>
Expression function_of_two(const Arguments& call) {
    return call.value(2) == of_two<kind>(call);
}

Expression negation(const Expression& truth) {
    return truth.is(Operator::logical_not) ? truth[0] : !truth;
}

Expression side_of(Expressions terms) {
    return terms.size() == 1 ? terms.front() : terms.empty() ? 0 : sum(std::move(terms));
}

/// Each term goes to the side where its coefficient is positive, as in `x + 3 <= y`.
template <Operator comparison>
Expression linear(const Arguments& call) {
    call.require_same_length({0, 1});
    const std::vector<Value> coefficients = call.constants(0);
    Expressions left;
    Expressions right;
    for (std::size_t at = 0; Expression & term : call.values(1)) {
        const Value coefficient = coefficients[at++];
        const Value size = std::abs(coefficient);
        if (size != 0)
            (coefficient > 0 ? left : right)
                .push_back(size == 1 ? std::move(term)
                                     : Expression(Operator::multiply, {size, std::move(term)}));
    }
    const Expression limit = call.value(2);
    const bool is_constant = limit.is(Operator::constant);
    if (is_constant && limit.constant() < 0 && !right.empty())
        left.emplace_back(-limit.constant());
    else if (!is_constant || limit.constant() != 0)
        right.push_back(limit);
    return {comparison, {side_of(std::move(left)), side_of(std::move(right))}};
}

Expression clause(const Arguments& call) {
    Expressions ways = call.values(0);
    for (const Expression& denied : call.values(1))
        ways.push_back(negation(denied));
    return ways.size() == 1 ? ways.front() : any_of(std::move(ways));
}

Expression differ(const Arguments& call) {
    return {Operator::equivalent, {call.value(0), negation(call.value(1))}};
}

/// For a negative exponent it is `1 div pow(x, -y)`, of which only the parity of `y` matters.
Expression power(const Arguments& call) {
    const Expression x = call.value(0);
    const Expression y = call.value(1);
    const Expression natural(Operator::power, {x, y});
    if (call.bounds(y).low >= 0)
        return call.value(2) == natural;
    return call.value(2) == if_then_else(y >= 0, natural, 1 / if_then_else(y % 2 == 0, abs(x), x));
}

template <Operator kind>
Expression extremum(const Arguments& call) {
    return call.length(1) == 0 ? 0 : call.value(0) == Expression(kind, call.values(1));
}

/// A table, so that all lookups in one array share it.
Expression constant_element(const Arguments& call) {
    const auto [index, offset] = split_offset(call.value(0));
    RelationPointer& pairs = call.relation(1, {offset});
    if (!pairs) {
        auto rows = std::make_shared<Relation>(2);
        for (Value position = 1 - offset; const Value item : call.constants(1))
            rows->add_row(std::vector{position++, item});
        pairs = std::move(rows);
    }
    return in_table({index, call.value(2)}, pairs);
}

/// Positions count from 1 here and from 0 in the model. Unused items at the front make up for that
/// where they can, since a shifted index costs a variable.
Expression variable_element(const Arguments& call) {
    const auto [index, offset] = split_offset(call.value(0));
    Expressions items = call.values(1);
    if (items.empty())
        return 0;
    const Value unused = 1 - offset;
    if (unused < 0 || unused > std::min(std::ssize(items), call.bounds(index).low))
        return call.value(2) == element(plus_offset(index, -unused), std::move(items));
    items.insert(items.begin(), unused, Expression(items.front()));
    return call.value(2) == element(index, std::move(items));
}

} // namespace

void Arguments::require_same_length(std::initializer_list<std::size_t> positions) const {
    for (const std::size_t position : positions)
        if (length(position) != length(*positions.begin()))
            throw Error("the arrays of this constraint must have one length");
}

std::pair<Expression, Value> split_offset(const Expression& value) {
    if (value.operands().size() != 2 || !value[1].is(Operator::constant))
        return {value, 0};
    if (value.is(Operator::add))
        return {value[0], value[1].constant()};
    return value.is(Operator::subtract) ? std::pair(value[0], -value[1].constant())
                                        : std::pair(value, Value{0});
}

Expression plus_offset(const Expression& value, Value offset) {
    const auto [base, own] = split_offset(value);
    const WideValue total = WideValue{own} + offset;
    if (!is_integer(total) || !is_integer(-total))
        return {Operator::add, {value, offset}};
    const auto size = static_cast<Value>(total < 0 ? -total : total);
    return total == 0 ? base
                      : Expression(total > 0 ? Operator::add : Operator::subtract, {base, size});
}

std::span<const Predicate> builtins() {
    using enum Operator;
    static constexpr Predicate table[]{
        {"int_eq", "ii", of_two<equal>},
        {"int_ne", "ii", of_two<not_equal>},
        {"int_le", "ii", of_two<less_equal>},
        {"int_lt", "ii", of_two<less>},
        {"int_ge", "ii", of_two<greater_equal>},
        {"int_gt", "ii", of_two<greater>},
        {"int_lin_eq", "CIi", linear<equal>},
        {"int_lin_ne", "CIi", linear<not_equal>},
        {"int_lin_le", "CIi", linear<less_equal>},
        {"int_lin_lt", "CIi", linear<less>},
        {"int_lin_ge", "CIi", linear<greater_equal>},
        {"int_lin_gt", "CIi", linear<greater>},
        {"int_plus", "iii", function_of_two<add>},
        {"int_times", "iii", function_of_two<multiply>},
        {"int_div", "iii", function_of_two<divide>},
        {"int_mod", "iii", function_of_two<remainder>},
        {"int_min", "iii", function_of_two<minimum>},
        {"int_max", "iii", function_of_two<maximum>},
        {"int_pow", "iii", flatzinc::power},
        {"int_pow_fixed", "ici", flatzinc::power},
        {"int_abs", "ii",
         [](const Arguments& call) { return call.value(1) == abs(call.value(0)); }},
        {"set_in", "is",
         [](const Arguments& call) { return Expression::of_member(call.value(0), call.set(1)); }},
        {"array_int_minimum", "iI", extremum<minimum>},
        {"array_int_maximum", "iI", extremum<maximum>},
        {"array_int_element", "iCi", constant_element},
        {"array_bool_element", "iCb", constant_element},
        {"array_var_int_element", "iIi", variable_element},
        {"array_var_bool_element", "iBb", variable_element},
        {"bool2int", "bi", [](const Arguments& call) { return call.value(1) == call.value(0); }},
        {"bool_eq", "bb", of_two<equivalent>},
        {"bool_ne", "bb", differ},
        {"bool_le", "bb", of_two<Operator::implies>},
        {"bool_lt", "bb",
         [](const Arguments& call) { return negation(call.value(0)) && call.value(1); }},
        {"bool_not", "b", [](const Arguments& call) { return negation(call.value(0)); }, true},
        {"bool_not", "bb", differ},
        {"bool_and", "bb", of_two<logical_and>, true},
        {"bool_or", "bb", of_two<logical_or>, true},
        {"bool_xor", "bb", differ, true},
        {"bool_clause", "BB", clause},
        {"bool_lin_eq", "CBi", linear<equal>},
        {"bool_lin_ne", "CBi", linear<not_equal>},
        {"bool_lin_le", "CBi", linear<less_equal>},
        {"array_bool_and", "B", of_all<logical_and>, true},
        {"array_bool_or", "B", of_all<logical_or>, true},
        {"array_bool_xor", "B", of_all<logical_xor>, true},
    };
    return table;
}

} // namespace nogood::flatzinc
