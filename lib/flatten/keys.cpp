// The column equalities of the hidden and dual encodings, gathered for each pair of variables.

#include "flatten/flattener.hpp"

#include "flatten/connectives.hpp"
#include "model/check.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace nogood::flat {
namespace {

bool is_key_equality(const Expression& formula) {
    const auto is_cell = [](const Expression& side) {
        return side.is(Operator::variable) || side.is(Operator::column);
    };
    return formula.is(Operator::equal) && is_cell(formula[0]) && is_cell(formula[1]) &&
           (formula[0].is(Operator::column) || formula[1].is(Operator::column)) &&
           formula[0].variable() != formula[1].variable();
}

/// Evaluates a formula on two row-valued variables, in a problem that has just those.
std::function<bool(Value, Value)> pair_test(const nogood::Problem& problem, const KeyEquality& keys,
                                            const Expression& formula) {
    auto pair = std::make_shared<nogood::Problem>();
    for (const Key* key : {&keys.left, &keys.right})
        pair->add_variable({.name = problem.variable(key->variable).name, .rows = key->rows});
    const Expression renamed = substitute(formula, [&](const Expression& leaf) {
        return Expression::of_column(leaf.variable() == keys.left.variable ? 0 : 1, leaf.column());
    });
    return [pair, renamed, rows = Assignment(2)](Value left, Value right) mutable {
        rows[0] = left;
        rows[1] = right;
        return holds(*pair, renamed, rows);
    };
}

} // namespace

bool Flattener::require_as_keys(const Expression& formula) {
    if (!formula.is(Operator::logical_and) && !is_key_equality(formula))
        return false;
    const std::vector<Expression> conjuncts = conjuncts_of(formula);
    if (std::ranges::none_of(conjuncts, is_key_equality))
        return false;

    std::map<std::pair<VariableId, VariableId>, KeyEquality> between_rows;
    std::vector<Expression> others;
    for (const Expression& conjunct : conjuncts) {
        if (!is_key_equality(conjunct)) {
            others.push_back(conjunct);
            continue;
        }
        const auto order = [](const Expression& side) {
            return std::pair(side.is(Operator::variable), side.variable());
        };
        const auto [left, right] = std::ranges::minmax(conjunct[0], conjunct[1], {}, order);
        const RelationPointer& rows = problem_.variable(left.variable()).rows;
        if (right.is(Operator::variable)) {
            builder_.restrict_to_column(right.variable(), *rows, left.column());
            builder_.add(KeyEquality{{left.variable(), rows, {left.column()}}, {right.variable()}});
            continue;
        }
        KeyEquality& keys = between_rows[{left.variable(), right.variable()}];
        for (const auto& [key, side] : {std::pair(&keys.left, &left), {&keys.right, &right}}) {
            key->variable = side->variable();
            key->rows = problem_.variable(side->variable()).rows;
            key->columns.push_back(side->column());
        }
    }
    if (options_.keep_folded_keys && between_rows.size() == 1 && !others.empty() &&
        nogood::scope_of(formula).size() == 2) {
        KeyEquality& keys = between_rows.begin()->second;
        keys.also = pair_test(problem_, keys, all_of(std::exchange(others, {})));
    }
    for (auto& [pair, keys] : between_rows)
        builder_.add(std::move(keys));
    for (const Expression& other : others)
        require(other);
    return true;
}

} // namespace nogood::flat
