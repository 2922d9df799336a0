#include "solution_check.hpp"

#include "formats/names.hpp"
#include "model/check.hpp"
#include "model/validate.hpp"
#include "search/solve.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood {
namespace {

Faults domain_faults(const Problem& problem, const SolutionClaim& claim) {
    Faults faults;
    for (VariableId id = 0; id < problem.variable_count(); ++id)
        if (const auto value = claim.values[id];
            value && !problem.variable(id).domain.contains(*value))
            faults.push_back(
                fmt::format(fmt::runtime(problem.declared_domain(id).contains(*value)
                                             ? "the constraints rule out {} as a value of {}"
                                             : "{} is not a value of {}"),
                            value_text(problem, id, *value), variable_text(problem, id)));
    return faults;
}

/// Looks only at what `can_judge` accepts; the assignment need not hold any other variable.
Faults assignment_faults(const Problem& problem, const SolutionClaim& claim,
                         const Assignment& assignment,
                         const std::function<bool(const Expression&)>& can_judge) {
    Faults faults;
    for (std::size_t index = 0; index < problem.constraints().size(); ++index) {
        const Expression& formula = problem.constraints()[index].formula;
        if (can_judge(formula) && !holds(problem, formula, assignment))
            faults.push_back(constraint_fault(problem, index, "violates"));
    }
    for (const auto& [name, expression, value, places] : claim.results) {
        const auto spelled = [&, scale = places](Value number) {
            return is_integer(number) ? Decimal{number, scale}.to_string()
                                      : value_text(problem, number);
        };
        const Value actual =
            can_judge(expression) ? evaluate(problem, expression, assignment) : value;
        if (actual != value)
            faults.push_back(
                fmt::format("{} is {}, not {}", name, spelled(actual), spelled(value)));
    }
    const auto& objective = problem.objective();
    if (objective && can_judge(objective->value) &&
        evaluate(problem, objective->value, assignment) == undefined_value)
        faults.emplace_back("the objective is undefined");
    return faults;
}

Faults whole_assignment_faults(const Problem& problem, const SolutionClaim& claim,
                               const Assignment& assignment) {
    Faults faults =
        assignment_faults(problem, claim, assignment, [](const Expression&) { return true; });
    if (!problem.closed_names().empty())
        for (const auto [kind, index] : find_violations(problem, assignment))
            if (kind == Violation::Kind::underived_atom)
                faults.push_back(variable_text(problem, static_cast<VariableId>(index)) +
                                 " is closed and true, but no fact or rule derives it");
    return faults;
}

std::optional<Assignment> completion(const Problem& problem, const SolutionClaim& claim) {
    Problem narrowed = problem;
    for (VariableId id = 0; id < problem.variable_count(); ++id)
        if (claim.values[id])
            narrowed.restrict(id, {*claim.values[id]});
    for (const auto& [name, expression, value, places] : claim.results)
        narrowed.add(value == undefined_value ? !is_defined(expression) : expression == value);
    const auto found = Search(narrowed, Task::first).next();
    return found ? std::optional(found->values()) : std::nullopt;
}

std::string incompletion_fault(const Problem& problem, const SolutionClaim& claim) {
    constexpr int most_named = 5;
    std::string names;
    int count = 0;
    for (VariableId id = 0; id < problem.variable_count(); ++id)
        if (!claim.values[id] && ++count <= most_named)
            names += (count > 1 ? ", " : "") + variable_text(problem, id);
    if (count > most_named)
        names += fmt::format(" and {} more", count - most_named);
    return fmt::format("no values of {} complete it to a solution", names);
}

} // namespace

Faults check_solution(const Problem& problem, const SolutionClaim& claim) {
    Faults faults = claim.faults;
    if (faults.empty())
        for (const std::string& name : claim.missing)
            faults.push_back("gives no value for " + name);
    if (faults.empty())
        faults = domain_faults(problem, claim);
    if (!faults.empty())
        return faults;

    Assignment assignment;
    assignment.reserve(claim.values.size());
    for (const auto& value : claim.values)
        assignment.push_back(value.value_or(0));
    if (std::ranges::all_of(claim.values, [](const auto& value) { return value.has_value(); }))
        return whole_assignment_faults(problem, claim, assignment);

    faults = assignment_faults(problem, claim, assignment, [&](const Expression& expression) {
        return std::ranges::all_of(scope_of(expression),
                                   [&](VariableId id) { return claim.values[id].has_value(); });
    });
    if (!faults.empty())
        return faults;
    const auto completed = completion(problem, claim);
    return completed ? whole_assignment_faults(problem, claim, *completed)
                     : Faults{incompletion_fault(problem, claim)};
}

} // namespace nogood
