#include "flatten/flattener.hpp"

#include <map>

namespace nogood::flat {
namespace {

std::vector<Domain> domains_of(const nogood::Problem& problem) {
    std::vector<Domain> domains;
    for (const Variable& variable : problem.variables())
        domains.push_back(variable.domain);
    return domains;
}

using Holes = std::map<VariableId, std::vector<Interval>>;

/// Takes `x != 3` and `x notin 5..9`. Cutting many holes one by one would take quadratic time.
bool note_hole(const Expression& formula, Holes& holes) {
    const bool is_value = formula.is(Operator::not_equal) && formula[1].is(Operator::constant);
    const bool is_set = formula.is(Operator::logical_not) && formula[0].is(Operator::member);
    const Expression& test = is_set ? formula[0] : formula;
    if ((!is_value && !is_set) || !test[0].is(Operator::variable))
        return false;
    const Domain excluded = is_set ? test.set() : Domain{test[1].constant()};
    std::ranges::copy(excluded.intervals(), std::back_inserter(holes[test[0].variable()]));
    return true;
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
        Holes holes;
        for (const Constraint& constraint : problem_.constraints()) {
            try {
                if (!hopeless && is_on_one_variable(constraint.formula) == unary &&
                    !note_hole(constraint.formula, holes))
                    require(constraint.formula);
            } catch (Error& error) {
                error.place = constraint.place;
                throw;
            }
        }
        for (auto& [x, intervals] : holes)
            builder_.restrict(
                x, builder_.domain(x).subtract(Domain::of_intervals(std::move(intervals))));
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
