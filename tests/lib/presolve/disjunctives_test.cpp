#include "presolve/disjunctives.hpp"

#include "flatten/flatten.hpp"
#include "search/solve.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

namespace nogood::testing {
namespace {

PROPERTY(Disjunctives, HoldInEverySolution) {
    Random random = drawn_random();
    Problem problem;
    const auto starts = problem.add_variables("s", 4, Domain::range(0, 4));
    const Expression end = problem.add_variable("e", Domain::range(0, 6));
    problem.add(end == starts[0] + random.between(-1, 2));
    const auto precedes = [&](int first, int second) {
        const Expression from = first == 0 && random.chance(0.5) ? end : starts[first];
        return from + (random.chance(0.1) ? random.between(-1, 2) : 1) <= starts[second];
    };
    for (int second = 0; second < 4; ++second)
        for (int first = 0; first < second; ++first)
            if (random.chance(0.9))
                problem.add(precedes(first, second) || precedes(second, first));
    RC_LOG() << problem;
    const auto disjunctives =
        presolve::find_disjunctives(flatten(problem, {.tabulation_limit = 0}));
    RC_TAG(disjunctives.size());
    for (const Assignment& solution : all_solutions(problem))
        for (const auto& [tasks, lengths] : disjunctives)
            for (std::size_t a = 0; a < tasks.size(); ++a)
                for (std::size_t b = 0; b < a; ++b)
                    RC_ASSERT(solution[tasks[a]] + lengths[a] <= solution[tasks[b]] ||
                              solution[tasks[b]] + lengths[b] <= solution[tasks[a]]);
}

// Pair by pair, the proof would go through the orders of twenty tasks.
TEST(Disjunctives, ProveAFullScheduleHoweverItIsStated) {
    constexpr int count = 20;
    enum class Style { lengths, ends, cumulative };
    for (const Style style : {Style::lengths, Style::ends, Style::cumulative}) {
        Problem problem;
        const auto starts = problem.add_variables("s", count, Domain::range(0, 1000));
        std::vector<Expression> lengths;
        std::vector<Expression> ends;
        for (int task = 0; task < count; ++task) {
            ends.push_back(starts[task] + lengths.emplace_back(task + 1));
            if (style == Style::ends) {
                const Expression end =
                    problem.add_variable(problem.unused_name("e"), Domain::range(0, 1000));
                problem.add(end == std::exchange(ends[task], end));
            }
            for (int other = 0; other < task && style != Style::cumulative; ++other)
                problem.add(ends[task] <= starts[other] || ends[other] <= starts[task]);
        }
        if (style == Style::cumulative)
            problem.add({Operator::cumulative,
                         {{Operator::list, starts},
                          {Operator::list, lengths},
                          {Operator::list, std::vector<Expression>(count, 2)},
                          3}});
        problem.minimize({Operator::maximum, ends});
        Statistics statistics;
        EXPECT_EQ(solve(problem, {.statistics = &statistics}).value()[problem.objective()->value],
                  210);
        EXPECT_EQ(statistics["machines"], 1U);
    }
}

} // namespace
} // namespace nogood::testing
