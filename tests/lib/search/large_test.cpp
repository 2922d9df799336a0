#include "testing/property.hpp"
#include "testing/race.hpp"
#include "testing/random_problem.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

Value drawn_value(const Domain& domain, Random& random) {
    const auto [low, high] = domain.intervals()[random.below(domain.intervals().size())];
    return random.between(low, random.chance(0.5) ? high : std::min(high, low + 5));
}

/// Denies or drops each constraint that the assignment breaks.
Problem with_solution(const Problem& drawn, const Assignment& planted) {
    Problem problem = drawn.without_constraints();
    for (const Constraint& constraint : drawn.constraints()) {
        const Expression& formula = constraint.formula;
        if (holds(drawn, formula, planted))
            problem.add(formula);
        else if (!is_global(formula.kind()))
            problem.add(!formula);
    }
    return problem;
}

PROPERTY(LargeProblems, LoseNoSolution) {
    const Problem drawn =
        *problems({.max_variables = 24, .max_constraints = 8, .objective = true, .large = true});
    RC_PRE(std::ranges::none_of(drawn.variables(), &Domain::empty, &Variable::domain));
    Random random(*rc::gen::inRange(0, 1000));
    Assignment planted;
    for (const Variable& variable : drawn.variables())
        planted.push_back(drawn_value(variable.domain, random));
    const Problem problem = with_solution(drawn, planted);
    const Objective& objective = *problem.objective();
    const Value witness = evaluate(problem, objective.value, planted);
    RC_PRE(witness != undefined_value);

    Statistics statistics;
    RC_TAG(race(problem, 8, statistics, witness).size());
}

} // namespace
} // namespace nogood::testing
