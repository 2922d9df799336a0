#include "encode/flatten/flattener.hpp"

namespace nogood::flat {
namespace {

std::vector<Domain> domains_of(const nogood::Problem& problem) {
    std::vector<Domain> domains;
    for (const Variable& variable : problem.variables())
        domains.push_back(variable.domain);
    return domains;
}

} // namespace

Flattener::Flattener(const nogood::Problem& problem, const FlattenOptions& options)
    : problem_(problem), options_(options), builder_(domains_of(problem)),
      tabulator_(problem, builder_) {}

Problem Flattener::run() {
    Problem& result = builder_.result();
    // With an empty domain there is no solution, and there may be no row to evaluate a column on.
    const bool hopeless = !result.constraints.empty();

    // Constraints on one variable go first: smaller domains make smaller tables.
    for (const bool unary : {true, false}) {
        for (const Constraint& constraint : problem_.constraints()) {
            try {
                if (!hopeless && is_on_one_variable(constraint.formula) == unary)
                    require(constraint.formula);
            } catch (Error& error) {
                error.place = constraint.place;
                throw;
            }
        }
    }
    if (const auto& objective = problem_.objective()) {
        result.objective = variable(hopeless ? 0 : objective->value, nullptr);
        result.maximize = objective->maximize;
    }
    if (options_.with_shown)
        for (const Shown& item : problem_.shown())
            result.shown.push_back(
                shown_variable(hopeless && !item.value.is(Operator::variable) ? 0 : item.value));
    return std::move(result);
}

VariableId Flattener::shown_variable(const Expression& expression) {
    if (expression.is(Operator::variable))
        return expression.variable();
    std::vector<Literal> guards;
    const VariableId value = variable(expression, &guards);
    const Literal defined = builder_.all_of(guards);
    if (builder_.decided(defined).value_or(false))
        return value;
    const Domain unused = Domain::range(min_integer, max_integer).subtract(builder_.domain(value));
    if (unused.empty())
        throw Error("a shown expression that may be undefined must leave some integer unused");
    const Domain natural = unused.intersect(Domain::range(0, max_integer));
    const VariableId marker = builder_.constant(natural.empty() ? unused.max() : natural.min());
    return element(builder_.flag_of(defined), {marker, value}, {});
}

} // namespace nogood::flat

nogood::flat::Problem nogood::flatten(const Problem& problem, const FlattenOptions& options) {
    return flat::Flattener(problem, options).run();
}
