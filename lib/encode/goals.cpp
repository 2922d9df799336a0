#include "encode/goals.hpp"

#include "encode/rewriter.hpp"
#include "flatten/connectives.hpp"

#include <algorithm>

namespace nogood {

Problem with_atomic_goals(Problem problem) {
    const auto needs_atom = [&](const Constraint& constraint) {
        return constraint.role == Role::goal && !is_atomic_goal(problem, constraint);
    };
    if (std::ranges::none_of(problem.constraints(), needs_atom))
        return problem;
    Problem result = without_hard_constraints(problem);
    for (const Constraint& constraint : problem.constraints()) {
        if (!needs_atom(constraint)) {
            result.add(constraint);
            continue;
        }
        for (const Expression& part : conjuncts_of(constraint.formula)) {
            Constraint goal{part, constraint.label, constraint.place, Role::goal};
            if (needs_atom(goal)) {
                goal.formula = result.atom(result.unused_name("_goal"));
                result.add(
                    {{Operator::equivalent, {goal.formula, part}}, {}, goal.place, Role::axiom});
            }
            result.add(std::move(goal));
        }
    }
    return result;
}

Problem without_goals(const Problem& problem) {
    Problem result = without_hard_constraints(problem);
    for (const Constraint& constraint : problem.constraints())
        if (constraint.role != Role::goal)
            result.add(constraint);
    for (const ClosedName& closed : problem.closed_names())
        result.close(closed);
    return result;
}

} // namespace nogood
