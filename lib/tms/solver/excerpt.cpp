#include "tms/solver/excerpt.hpp"

namespace nogood::tms {

Expression Excerpt::take(const Expression& formula) {
    return substitute(formula, [&](const Expression& leaf) {
        const auto [entry, is_new] = own_.try_emplace(leaf.variable(), problem.variable_count());
        if (is_new) {
            problem.add_variable(whole_.variable(leaf.variable()));
            originals_.push_back(leaf.variable());
        }
        return leaf.is(Operator::column) ? Expression::of_column(entry->second, leaf.column())
                                         : Expression::of_variable(entry->second);
    });
}

std::optional<VariableId> Excerpt::own_variable(VariableId of_whole) const {
    const auto found = own_.find(of_whole);
    return found == own_.end() ? std::nullopt : std::optional(found->second);
}

Expression formula_of(const Problem& problem, const flat::Literal& literal) {
    const auto [x, relation, value] = literal;
    const RelationPointer& rows = problem.variable(x).rows;
    if (relation == Operator::greater) // the value may lie just below the integers
        return Expression::of_variable(x) >= value + 1;
    if (!rows)
        return {relation, {Expression::of_variable(x), value}};
    Formulas cells(rows->arity());
    for (int column = 0; column < rows->arity(); ++column)
        cells[column] = Expression::of_column(x, column) == rows->at(value, column);
    const Expression is_row = all_of(std::move(cells));
    return relation == Operator::equal ? is_row : !is_row;
}

} // namespace nogood::tms
