#include "encode/plain_problem.hpp"

#include "encode/closure/cycles.hpp"
#include "model/total_cost.hpp"

namespace nogood {
namespace {

void add_definitions(Problem& problem, const closure::Definitions& definitions,
                     const std::string& label, const Place& place) {
    for (const Domain& domain : definitions.domains()) {
        const bool is_gate = domain.min() == 0;
        problem.add_variable(
            Variable{problem.unused_name(is_gate ? "_derived" : "_rank"), domain, is_gate});
    }
    for (const Expression& formula : definitions.formulas())
        problem.add({formula, label, place, Role::axiom});
}

void add_closure(const Problem& given, Problem& result) {
    const ClosedRules rules(given);
    const auto add = [&](const closure::Definitions& definitions, const char* prefix,
                         int position) {
        const ClosedRules::Atom& atom = rules.atoms[position];
        const Variable& variable = given.variable(atom.id);
        std::string label = prefix + variable.name;
        if (const auto value = variable.atom_value)
            label += "=" + (is_symbol(*value) ? given.symbol_name(*value) : std::to_string(*value));
        add_definitions(result, definitions, label, given.closed_names()[atom.closed_name].place);
    };
    // Clark, "Negation as failure": an atom that holds has a body that holds.
    for (int position = 0; position < rules.size(); ++position) {
        closure::Definitions completion(result.variable_count());
        completion.require_support(rules.atoms[position].id, rules.atoms[position].bodies);
        add(completion, "closed_", position);
    }
    std::int64_t spare_work = closure::spare_elimination_work;
    for (int component = 0; component < rules.components.size(); ++component) {
        if (!rules.is_cyclic(component))
            continue;
        const VariableId next = result.variable_count();
        const auto eliminated = closure::eliminate_cycles(rules, component, next, spare_work);
        add(eliminated ? *eliminated : closure::rank_atoms(rules, component, next), "cycle_",
            rules.components[component].front());
    }
}

} // namespace

Problem hard_problem(const Problem& problem) {
    Problem result = problem.without_constraints();
    for (const Constraint& constraint : problem.constraints())
        result.add(constraint);
    if (!problem.closed_names().empty())
        add_closure(problem, result);
    return result;
}

Problem plain_problem(const Problem& problem) {
    Problem result = hard_problem(problem);
    if (is_optimisation(problem))
        result.set_objective(total_cost(problem));
    return result;
}

} // namespace nogood
