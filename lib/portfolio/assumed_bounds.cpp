#include "portfolio/assumed_bounds.hpp"

#include "model/bound_finder.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood {
namespace {

// The demand to do better often bounds every variable within what was searched. If some are still
// open, the constraints on them are dropped: what refutes the rest owes nothing to their bounds.
bool has_nothing_better_outside(const Problem& problem, std::optional<Value> best,
                                SolveOptions options) {
    std::vector<Bounds> declared(problem.variable_count());
    for (VariableId id = 0; id < problem.variable_count(); ++id)
        declared[id] = Bounds::open_at_extremes(problem.declared_domain(id));
    BoundFinder finder(problem, std::move(declared));
    std::vector<Expression> formulas;
    for (std::size_t index = 0; index < problem.constraints().size(); ++index) {
        finder.add(problem.stated_formula(index));
        formulas.push_back(problem.constraints()[index].formula);
    }
    // With soft constraints, `best` is not a value of the objective alone.
    if (const auto& objective = problem.objective(); best && problem.soft_constraints().empty())
        finder.add(formulas.emplace_back(objective->maximize ? objective->value > *best
                                                             : objective->value < *best));
    finder.propagate();

    const std::map<VariableId, Domain>& narrowed = problem.narrowing().domains;
    const auto is_open = [&](VariableId variable) {
        const Bounds found = finder.all()[variable];
        return narrowed.contains(variable) &&
               intersection(found, Bounds::of(problem.variable(variable).domain)) != found;
    };
    if (finder.is_refuted() ||
        std::ranges::none_of(narrowed, [&](const auto& entry) { return is_open(entry.first); }))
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

} // namespace

void require_end_is_certain(const Problem& problem, bool has_solution, std::optional<Value> best,
                            const SolveOptions& options) {
    const std::optional<Error>& assumption = problem.narrowing().assumption;
    if (!assumption ||
        ((best || !has_solution) && has_nothing_better_outside(problem, best, options)))
        return;
    throw Unproved(fmt::format("{}; there is no {}solution there, but there may be one outside",
                               assumption->what(),
                               best           ? "better "
                               : has_solution ? "other "
                                              : ""),
                   assumption->place);
}

} // namespace nogood
