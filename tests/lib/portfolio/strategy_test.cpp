// Each row of the table of strategies, and what the threads of `auto` share.

#include "generate/golomb.hpp"
#include "portfolio/strategy.hpp"
#include "support/thread_pool.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/race.hpp"
#include "testing/random_problem.hpp"

namespace nogood::testing {
namespace {

std::optional<Value> objective_found(const Problem& problem, const SolveOptions& options) {
    const std::optional<Solution> best = solve(problem, options);
    return best ? std::optional((*best)[problem.objective()->value]) : std::nullopt;
}

PROPERTY(Strategies, EachReachesTheOptimumAsTheFirstToRun) {
    Problem problem = *problems({.objective = true});
    const std::optional<Value> expected = optimum(problem);
    // The presolve takes one of these out, so that the way back has something to do.
    const auto pair = problem.add_variables("pair", 2, Domain::range(0, 1000));
    problem.add(pair[0] + pair[1] == 700);
    for (const StrategyRow& row : strategy_table()) {
        RC_LOG() << row.strategy->name << '\n';
        SolveOptions options = only({std::string(row.strategy->name)});
        Statistics statistics;
        statistics.limit_work(20'000); // a local search proves nothing, and so never ends
        options.statistics = &statistics;
        try {
            RC_ASSERT(objective_found(problem, options) == expected);
        } catch (const OutOfWork&) {
            RC_ASSERT((row.strategy->improves || row.strategy->name == "jump"));
        }
    }
}

PROPERTY(Threads, AgreeWithBruteForceOnTheOptimum) {
    const Problem problem = *problems({.max_variables = 6, .objective = true});
    const int threads = *rc::gen::inRange(2, 6);
    RC_ASSERT(objective_found(problem, {.threads = threads}) == optimum(problem));
}

PROPERTY(Threads, CountWhatBruteForceCounts) {
    const Problem problem = *problems({.max_variables = 6});
    RC_ASSERT(count_solutions(problem, {.algorithm = "mac", .threads = 3}) ==
              std::to_string(shown_solutions(problem).size()));
}

// Long enough for every strategy to start. The shortest ruler with 9 marks is known to be 44.
TEST(Threads, ShareSolutionsAndBoundsOnALongSearch) {
    for (const int threads : {2, 4})
        EXPECT_EQ(objective_found(golomb_problem(9, {}), {.threads = threads}), 44);
}

TEST(Threads, StopAtTheWorkLimit) {
    Statistics statistics;
    statistics.limit_work(50'000);
    EXPECT_THROW(solve(golomb_problem(14, {}), {.threads = 3, .statistics = &statistics}),
                 OutOfWork);
}

TEST(Preparation, MakesEachFormOnceForAllThreads) {
    Problem problem;
    const auto starts = problem.add_variables("s", 4, Domain::range(0, 500));
    for (std::size_t a = 0; a < starts.size(); ++a)
        for (std::size_t b = 0; b < a; ++b)
            problem.add(starts[a] + 5 <= starts[b] || starts[b] + 5 <= starts[a]);
    const Job job(problem, Task::first, {});
    Preparation preparation(job);
    std::array<const flat::Problem*, 4> forms{};
    ThreadPool().run(forms.size(), [&](int thread, const std::stop_token&) {
        forms[thread] = &preparation.problem(Form::for_learning);
    });
    EXPECT_EQ(std::ranges::count(forms, forms[0]), forms.size());
    EXPECT_EQ(job.statistics()["machines"], 1);
}

} // namespace
} // namespace nogood::testing
