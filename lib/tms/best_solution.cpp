#include "tms/best_solution.hpp"

#include "model/total_cost.hpp"
#include "search/solve.hpp"

namespace nogood::tms {

void find_best_solution(const Theory& theory, const Literals& premises,
                        const std::function<void(const Assignment&)>& visit) {
    const Problem& given = theory.given();
    Problem problem = given.without_constraints();
    for (const Constraint& constraint : given.constraints())
        if (constraint.role != Role::goal)
            problem.add(constraint);
    for (const SoftConstraint& soft : given.soft_constraints())
        problem.add_soft(soft);
    for (const ClosedName& closed : given.closed_names())
        problem.close(closed);
    for (const Literal premise : premises)
        problem.add(theory.formula(premise));
    for (const Solution& solution :
         Search(problem, is_optimisation(problem) ? Task::optimise : Task::first))
        visit(solution.values());
}

} // namespace nogood::tms
