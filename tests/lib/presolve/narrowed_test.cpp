#include "presolve/narrowed.hpp"

#include "flatten/flatten.hpp"
#include "model/check.hpp"
#include "sat/sat_engine.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

namespace nogood::testing {
namespace {

PROPERTY(Narrowed, KeepsExactlyTheBetterSolutions) {
    const Problem problem = *problems({.projection = false, .objective = true});
    const Value best = *rc::gen::inRange<Value>(-1, 4);
    std::vector<Assignment> better = all_solutions(problem);
    std::erase_if(better, [&](const Assignment& solution) {
        const Objective& objective = *problem.objective();
        return !objective.prefers(evaluate(problem, objective.value, solution), best);
    });
    const flat::Problem flat = presolve::narrowed(flatten(problem), best);
    Statistics statistics;
    const auto engine = make_sat_engine(problem, flat, Task::enumerate, 0, statistics);
    RC_ASSERT(project_all(problem, run_to_end(*engine, problem)) == project_all(problem, better));
}

TEST(Narrowed, PropagatesTheBound) {
    Problem problem;
    const auto x = problem.add_variables("x", 2, Domain::range(0, 1000));
    problem.add(x[0] + 3 <= x[1]);
    problem.minimize(x[1]);
    EXPECT_EQ(presolve::narrowed(flatten(problem), 10).domains[0], Domain::range(0, 6));
}

} // namespace
} // namespace nogood::testing
