#include "encode/shown_variables.hpp"

#include "encode/rewriter.hpp"
#include "flatten/connectives.hpp"
#include "flatten/grid.hpp"
#include "model/check.hpp"
#include "model/tuples.hpp"
#include "model/validate.hpp"
#include "support/sort_unique.hpp"

#include <unordered_set>

namespace nogood {
namespace {

/// Exact if that is cheap to find, and otherwise a superset. `scratch` has room for every variable.
Domain possible_values(const Problem& problem, const Expression& expression, Assignment& scratch) {
    if (expression.is(Operator::variable))
        return problem.variable(expression.variable()).domain;
    const std::vector<VariableId> scope = scope_of(expression);
    if (!expression.is(Operator::column) && combinations_of(problem, scope) > 1 << 16) {
        const auto [low, high] = range_of(problem, expression).bounds;
        const Domain unused =
            Domain::range(first_symbol + std::ssize(problem.symbols()), min_integer - 1);
        return Domain::range(low, high).subtract(unused);
    }
    Grid grid(problem, scratch);
    for (const VariableId variable : scope)
        grid.add(variable, problem.variable(variable).domain.values());
    return Domain::of_values(grid.values(expression));
}

Expression define_shown_row(Problem& problem, const std::string& name, VariableId source) {
    Variable copy = problem.variable(source);
    copy.name = name;
    const int arity = copy.rows->arity();
    Expression result = problem.add_variable(std::move(copy));
    std::vector<Expression> cells(arity);
    for (int column = 0; column < arity; ++column)
        cells[column] = Expression::of_column(result.variable(), column) ==
                        Expression::of_column(source, column);
    problem.add({conjunction_of(std::move(cells)), name, {}, Role::definition});
    return result;
}

Expression define_shown(Problem& problem, const std::string& name, Expression value,
                        const std::string& undefined, Assignment& scratch) {
    if (value.is(Operator::variable) && problem.variable(value.variable()).rows)
        return define_shown_row(problem, name, value.variable());
    if (range_of(problem, value).may_be_undefined)
        value = if_then_else(Expression(Operator::equal, {value, value}), value,
                             problem.symbol(undefined));
    Expression result = problem.add_variable(name, possible_values(problem, value, scratch));
    problem.add({result == value, name, {}, Role::definition});
    return result;
}

} // namespace

void define_shown_variable(Problem& problem, const Shown& item) {
    Assignment scratch(problem.variable_count());
    define_shown(problem, item.name, item.value, problem.unused_name("undefined"), scratch);
}

Problem with_shown_variables(const Problem& problem) {
    std::vector<Shown> shown = printed_items(problem);
    std::unordered_set<std::string> wanted;
    for (const Shown& item : shown)
        if (!item.name.empty())
            wanted.insert(item.name);

    Rewriter rewriter(problem);
    Problem& result = rewriter.result();
    for (VariableId id = 0; id < problem.variable_count(); ++id) {
        Variable variable = problem.variable(id);
        if (wanted.contains(variable.name))
            variable.name = result.unused_name(problem.unused_name("_" + variable.name));
        rewriter.keep(id, std::move(variable));
    }
    for (const Constraint& constraint : problem.constraints())
        result.add(constraint);
    const std::string undefined = problem.unused_name("undefined");
    Assignment scratch(problem.variable_count());
    for (Shown& item : shown) {
        if (item.name.empty())
            continue;
        const std::string name = result.find(item.name) ? result.unused_name(item.name) : item.name;
        item = {{}, define_shown(result, name, item.value, undefined, scratch)};
    }
    return rewriter.finish(std::move(shown));
}

std::vector<VariableId> shown_variables(const Problem& problem) {
    std::vector<VariableId> variables;
    for (const Shown& item : problem.shown())
        variables.push_back(item.value.variable());
    sort_unique(variables);
    return variables;
}

Problem without_objective(Problem problem) {
    if (const auto& objective = problem.objective();
        objective && range_of(problem, objective->value).may_be_undefined)
        problem.add(Expression(Operator::equal, {objective->value, objective->value}));
    problem.set_objective(std::nullopt);
    return problem;
}

} // namespace nogood
