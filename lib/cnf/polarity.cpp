// A helper's definition need only hold in the direction in which the helper is used (Plaisted and
// Greenbaum, "A structure-preserving clause form translation").

#include "cnf/plan.hpp"

#include <algorithm>

namespace nogood::cnf {
namespace {

flat::Linear with_negated_terms(flat::Linear linear) {
    for (flat::Term& term : linear.terms)
        term.coefficient = -term.coefficient;
    return linear;
}

/// Whether the two say that a literal is equivalent to a comparison.
bool are_halves(const flat::Linear* a, const flat::Linear* b) {
    if (!a || !b || !a->condition || b->condition != !*a->condition)
        return false;
    if (a->relation == Operator::less_equal || b->relation == Operator::less_equal)
        return a->relation == b->relation && WideValue{a->constant} + b->constant == -1 &&
               with_negated_terms(*a).terms == b->terms;
    return a->relation != b->relation && a->constant == b->constant && a->terms == b->terms;
}

/// How a variable is used: by how many constraints other than clauses, and whether its least or its
/// greatest value satisfies some clause.
struct Use {
    int others = 0;
    bool wants[2] = {false, false};
};

std::vector<Use> find_uses(const Plan& plan, const flat::Problem& problem) {
    constexpr int too_many = 3;
    std::vector<Use> uses(plan.domains.size());
    for (const flat::Primitive* primitive : plan.constraints) {
        if (const auto* clause = std::get_if<flat::Clause>(primitive)) {
            for (const flat::Literal& literal : clause->literals)
                uses[literal.variable]
                    .wants[literal.holds_for(plan.domains[literal.variable].max())] = true;
        } else {
            for (const VariableId variable : flat::scope_of(*primitive))
                ++uses[variable].others;
        }
    }
    for (VariableId variable = 0; variable < problem.original_count; ++variable)
        uses[variable].others += too_many;
    for (const VariableId variable : problem.shown)
        uses[variable].others += too_many;
    return uses;
}

} // namespace

void drop_unused_directions(Plan& plan, const flat::Problem& problem) {
    const std::vector<Use> uses = find_uses(plan, problem);
    auto& constraints = plan.constraints;
    for (std::size_t at = 0; at + 1 < constraints.size(); ++at) {
        const auto* first = std::get_if<flat::Linear>(constraints[at]);
        if (!are_halves(first, std::get_if<flat::Linear>(constraints[at + 1])))
            continue;
        const flat::Literal& condition = *first->condition;
        const VariableId flag = condition.variable;
        if (plan.domains[flag].size() != 2 || uses[flag].others != 2 || flag == problem.objective ||
            std::ranges::count(first->terms, flag, &flat::Term::variable) > 0)
            continue;
        const bool first_when_high = condition.holds_for(plan.domains[flag].max());
        if (first_when_high == condition.holds_for(plan.domains[flag].min()))
            continue;
        if (!uses[flag].wants[first_when_high])
            constraints[at] = nullptr;
        else if (!uses[flag].wants[!first_when_high])
            constraints[at + 1] = nullptr;
    }
    std::erase(constraints, nullptr);
}

} // namespace nogood::cnf
