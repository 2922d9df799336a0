#include "tms/solver/selection.hpp"

#include "model/check.hpp"
#include "model/validate.hpp"

#include <algorithm>
#include <utility>

namespace nogood::tms {

Expression Selection::new_selector() {
    return problem_.atom(problem_.unused_name("_selector"));
}

Expression Selection::new_variable(Domain values) {
    return problem_.add_variable(problem_.unused_name("_copy"), std::move(values));
}

Value Selection::least(const Expression& operand) const {
    return range_of(problem_, operand).bounds.low;
}

Expression Selection::parked(const Expression& selector, const Expression& operand, Value park) {
    if (operand.is(Operator::constant) && operand.constant() == park)
        return operand;
    const auto [low, high] = range_of(problem_, operand).bounds;
    const Domain no_symbols =
        Domain::range(first_symbol + std::ssize(problem_.symbols()), min_integer - 1);
    const Domain values = operand.is(Operator::variable)
                              ? problem_.variable(operand.variable()).domain
                              : Domain::range(low, high).subtract(no_symbols);
    Expression copy = new_variable(values.unite({park}));
    problem_.add(implies(selector, copy == operand));
    problem_.add(selector || copy == park);
    return copy;
}

Expression Selection::parked_list(const Expression& selector, const Expression& list,
                                  const std::function<Value(std::size_t)>& park) {
    std::vector<Expression> copies = list.operands();
    for (std::size_t position = 0; position < copies.size(); ++position)
        copies[position] = parked(selector, copies[position], park(position));
    return list.with_operands(std::move(copies));
}

Expression Selection::selected_table(const Expression& selector, const Expression& table) {
    const Relation& rows = *table.relation();
    RelationPointer& widened = widened_[{table.relation(), table.kind()}];
    if (!widened) {
        auto made = std::make_shared<Relation>(rows.arity() + 1);
        for (std::size_t index = 0; index < rows.size(); ++index) {
            std::vector<Value> row = rows.row(index);
            row.push_back(1);
            made->add_row(row);
        }
        std::vector<Value> anything(rows.arity() + 1, any_value);
        anything.back() = 0;
        if (table.is(Operator::in_table))
            made->add_row(anything);
        widened = std::move(made);
    }
    std::vector<Expression> operands = table.operands();
    operands.push_back(selector);
    return {table.kind(), std::move(operands), widened};
}

/// For `alldiff` and `circuit`. Parks among the operands' own values keep the domains dense.
Expression Selection::selected_permutation(const Expression& selector, const Expression& formula) {
    const std::size_t count = formula.operands().size();
    Value first = formula.is(Operator::circuit) ? 0 : least(formula[0]);
    if (!is_integer(first) || !is_integer(WideValue{first} + count))
        first = 0;
    return parked_list(selector, formula, [&](std::size_t position) {
        return first + static_cast<Value>((position + 1) % count);
    });
}

Expression Selection::selected_lex(const Expression& selector, const Expression& lex) {
    const Expression left = parked_list(selector, lex[0], [](std::size_t) { return 0; });
    return lex.with_operands({left, parked_list(selector, lex[1], [](std::size_t) { return 1; })});
}

/// The automaton also accepts the words of one new letter, which is also the state that they reach.
Expression Selection::selected_regular(const Expression& selector, const Expression& regular) {
    const Relation& moves = *regular.relation();
    const Value spare = problem_.symbol(problem_.unused_name("_parked"));
    auto widened = std::make_shared<Relation>(3);
    for (std::size_t index = 0; index < moves.size(); ++index)
        widened->add_row(moves.row(index));
    widened->add_row(std::vector{regular[1].constant(), spare, spare});
    widened->add_row(std::vector{spare, spare, spare});
    std::vector<Expression> finals = regular[2].operands();
    finals.emplace_back(spare);
    return {Operator::regular,
            {parked_list(selector, regular[0], [&](std::size_t) { return spare; }), regular[1],
             regular[2].with_operands(std::move(finals))},
            std::move(widened)};
}

/// The tasks are parked one after another, so that constant lengths and heights stay constants.
Expression Selection::selected_cumulative(const Expression& selector, const Expression& tasks) {
    std::vector<Expression> operands = tasks.operands();
    for (const int list : {1, 2})
        operands[list] = parked_list(selector, tasks[list],
                                     [&](std::size_t task) { return least(tasks[list][task]); });
    WideValue time = 0;
    Value capacity = std::max<Value>(least(tasks[3]), 0);
    operands[0] = parked_list(selector, tasks[0], [&](std::size_t task) {
        capacity = std::max(capacity, least(tasks[2][task]));
        if (!is_integer(time))
            throw Overflow("the lengths of these tasks add up to more than 64 bits hold");
        return static_cast<Value>(std::exchange(time, time + least(tasks[1][task])));
    });
    operands[3] = parked(selector, tasks[3], capacity);
    return tasks.with_operands(std::move(operands));
}

void Selection::add_if(const Expression& selector, const Expression& formula) {
    using enum Operator;
    const Operator kind = formula.kind();
    const std::vector<Expression>& operands = formula.operands();
    const auto is_always_defined = [&](const Expression& operand) {
        return !range_of(problem_, operand).may_be_undefined;
    };
    if (kind == logical_and) {
        for (const Expression& part : operands)
            add_if(selector, part);
    } else if (kind == equivalent && formula[0].is(variable)) {
        problem_.add(any_of({!selector, !formula[0], formula[1]}));
        problem_.add(any_of({!selector, formula[0], !formula[1]}));
    } else if ((kind == in_table || kind == not_in_table) && formula.relation()->size() > 0 &&
               std::ranges::all_of(operands, is_always_defined)) {
        problem_.add(selected_table(selector, formula));
    } else if ((kind == all_different && operands.size() > 2) ||
               (kind == circuit && operands.size() > 1)) {
        problem_.add(selected_permutation(selector, formula));
    } else if (!is_global(kind)) {
        problem_.add(nogood::implies(selector, formula));
    } else if (kind == cumulative) {
        problem_.add(selected_cumulative(selector, formula));
    } else if (kind == circuit) {
        problem_.add(!selector);
    } else if (formula[0].operands().empty()) {
        problem_.add(nogood::implies(selector, holds(problem_, formula, {}) ? 1 : 0));
    } else {
        problem_.add(kind == regular ? selected_regular(selector, formula)
                                     : selected_lex(selector, formula));
    }
}

} // namespace nogood::tms
