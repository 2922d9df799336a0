#include "solving/assumed_bounds.hpp"

#include <algorithm>

namespace nogood {

// The demand to do better often bounds every variable within what was searched. If some are still
// open, the constraints on them are dropped: what refutes the rest owes nothing to their bounds.
bool holds_without_assumptions(const Problem& problem, const std::vector<AssumedBound>& assumed,
                               std::optional<Value> best, SolveOptions options) {
    std::vector<Expression> formulas;
    for (const Constraint& constraint : problem.constraints())
        formulas.push_back(constraint.formula);
    // With soft constraints, `best` is not a value of the objective alone.
    if (const auto& objective = problem.objective(); best && problem.soft_constraints().empty())
        formulas.push_back(objective->maximize ? objective->value > *best
                                               : objective->value < *best);

    std::vector<Bounds> start;
    for (const Variable& variable : problem.variables())
        start.push_back(Bounds::of(variable.domain));
    for (const auto& [variable, known] : assumed)
        start[variable] = known;
    BoundFinder finder(problem, std::move(start));
    for (const Expression& formula : formulas)
        finder.add(formula);
    finder.propagate();

    const auto is_open = [&](VariableId variable) {
        const Bounds found = finder.all()[variable];
        return intersection(found, Bounds::of(problem.variable(variable).domain)) != found;
    };
    if (finder.is_refuted() || std::ranges::none_of(assumed, is_open, &AssumedBound::variable))
        return true;
    if (std::ranges::any_of(problem.variables(), &Domain::empty, &Variable::domain))
        return false;
    Problem rest = problem.without_constraints();
    rest.set_objective({});
    for (const Expression& formula : formulas)
        if (std::ranges::none_of(scope_of(formula), is_open))
            rest.add(formula);
    options.part = {};
    return !solve(rest, options);
}

} // namespace nogood
