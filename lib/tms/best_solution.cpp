#include "tms/best_solution.hpp"

#include "encode/goals.hpp"
#include "model/total_cost.hpp"
#include "search/solve.hpp"

namespace nogood::tms {

void find_best_solution(const Theory& theory, const Literals& premises,
                        const std::function<void(const Assignment&)>& visit) {
    Problem problem = without_goals(theory.given());
    for (const Literal premise : premises)
        problem.add(theory.formula(premise));
    for (const Solution& solution :
         Search(problem, is_optimisation(problem) ? Task::optimise : Task::first,
                {.statistics = theory.statistics()}))
        visit(solution.values());
}

} // namespace nogood::tms
