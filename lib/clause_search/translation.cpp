#include "clause_search/translation.hpp"

#include "model/check.hpp"

#include <algorithm>
#include <numeric>

namespace nogood::sat {
namespace {

Literal from_number(int number) {
    return Literal::of(std::abs(number), number > 0);
}

} // namespace

Translation::Translation(const Problem& original, ClauseStyle style) : problem(original) {
    Problem constraints_only = original;
    constraints_only.set_objective(std::nullopt);
    constraints_only.set_show_list(std::vector<Shown>{});
    const Cnf cnf = to_cnf(constraints_only, style);
    clauses = ClauseSet(cnf.atoms.variable_count());
    Literals clause;
    auto origin = cnf.origins.begin();
    for (const int number : cnf.literals) {
        if (number != 0) {
            clause.push_back(from_number(number));
            continue;
        }
        clauses.add(clause);
        origins.resize(clauses.size(), *origin++);
        clause.clear();
    }
    for (VariableId variable = 0; variable < original.variable_count(); ++variable) {
        values.push_back(original.variable(variable).domain.values());
        std::ranges::transform(cnf.value_literals[variable],
                               std::back_inserter(literals.emplace_back()), from_number);
    }
}

bool Translation::is_solution(const Assignment& assignment) const {
    const auto& objective = problem.objective();
    return !objective || evaluate(problem, objective->value, assignment) != undefined_value;
}

std::vector<VariableId> Translation::static_order(VariableOrder order) const {
    std::vector<VariableId> variables(problem.variable_count());
    std::iota(variables.begin(), variables.end(), 0);
    if (order != VariableOrder::degree)
        return variables;
    std::vector<std::size_t> degrees(variables.size());
    for (const Constraint& constraint : problem.constraints())
        if (const auto scope = scope_of(constraint.formula); scope.size() > 1)
            for (const VariableId variable : scope)
                ++degrees[variable];
    std::ranges::stable_sort(variables, std::greater{}, [&](VariableId id) { return degrees[id]; });
    return variables;
}

} // namespace nogood::sat
