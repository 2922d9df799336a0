#include "model/tuples.hpp"

#include <algorithm>

namespace nogood {

ScopePositions positions_in(const std::vector<VariableId>& scope) {
    ScopePositions positions;
    for (const VariableId variable : scope)
        positions.emplace(variable, positions.size());
    return positions;
}

std::vector<Expression> as_expressions(const std::vector<VariableId>& scope) {
    std::vector<Expression> expressions(scope.size());
    std::ranges::transform(scope, expressions.begin(), Expression::of_variable);
    return expressions;
}

double combinations_of(const Problem& problem, const std::vector<VariableId>& scope) {
    double product = 1;
    for (const VariableId variable : scope) {
        if (problem.variable(variable).domain.empty())
            return 0;
        product *= static_cast<double>(problem.variable(variable).domain.size());
    }
    return product;
}

bool is_plain_table(const Expression& formula, Operator kind) {
    return formula.is(kind) && std::ranges::all_of(formula.operands(), [](const Expression& item) {
               return item.is(Operator::variable) || item.is(Operator::constant);
           });
}

void for_each_usable_row(const Problem& problem, const Expression& table,
                         const std::vector<VariableId>& scope,
                         const std::function<void(std::span<const Value>)>& visit) {
    const Relation& rows = *table.relation();
    const ScopePositions positions = positions_in(scope);
    std::vector<int> targets; // -1 for a constant
    for (const Expression& operand : table.operands())
        targets.push_back(operand.is(Operator::variable) ? positions.at(operand.variable()) : -1);
    std::vector<Value> cells(scope.size());
    const auto take = [&](Value cell, int column) {
        const int target = targets[column];
        if (cell == any_value)
            return true;
        if (target < 0)
            return cell == table[column].constant();
        if (cells[target] != any_value)
            return cells[target] == cell;
        cells[target] = cell;
        return problem.variable(scope[target]).domain.contains(cell);
    };
    for (std::size_t row = 0; row < rows.size(); ++row) {
        std::ranges::fill(cells, any_value);
        int column = 0;
        while (column < rows.arity() && take(rows.at(row, column), column))
            ++column;
        if (column == rows.arity())
            visit(cells);
    }
}

void for_each_tuple(const std::vector<Domain>& domains,
                    const std::function<void(std::span<const Value>)>& visit) {
    if (std::ranges::any_of(domains, &Domain::empty))
        return;
    std::vector<Domain::Iterator> places;
    std::vector<Value> tuple;
    for (const Domain& domain : domains) {
        places.push_back(domain.begin());
        tuple.push_back(domain.min());
    }
    while (true) {
        visit(tuple);
        std::size_t index = domains.size();
        for (; index > 0 && ++places[index - 1] == domains[index - 1].end(); --index) {
            places[index - 1] = domains[index - 1].begin();
            tuple[index - 1] = *places[index - 1];
        }
        if (index == 0)
            return;
        tuple[index - 1] = *places[index - 1];
    }
}

} // namespace nogood
