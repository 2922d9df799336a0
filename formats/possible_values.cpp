#include "formats/possible_values.hpp"

#include "model/validate.hpp"

namespace nogood {

Domain possible_values(const Problem& problem, const Expression& expression) {
    if (expression.is(Operator::variable))
        return problem.variable(expression.variable()).domain;
    if (expression.is(Operator::if_then_else) || expression.is(Operator::element))
        return possible_values(problem, std::span(expression.operands()).subspan(1));
    if (expression.is(Operator::column)) {
        const Variable& variable = problem.variable(expression.variable());
        std::vector<Value> cells;
        for (const Value row : variable.domain)
            cells.push_back(variable.rows->at(row, expression.column()));
        return Domain::of_values(cells);
    }
    const Interval bounds = range_of(problem, expression).bounds;
    return Domain::range(bounds.low, bounds.high);
}

Domain possible_values(const Problem& problem, std::span<const Expression> expressions) {
    std::vector<Interval> intervals;
    for (const Expression& expression : expressions) {
        const Domain values = possible_values(problem, expression);
        intervals.insert(intervals.end(), values.intervals().begin(), values.intervals().end());
    }
    return Domain::of_intervals(std::move(intervals));
}

} // namespace nogood
