// The search that learns: its nogoods, its cores and the engines on it.

#include "flat/cost.hpp"
#include "flatten/flatten.hpp"
#include "improve/feasibility_jump.hpp"
#include "improve/neighbourhoods/neighbourhood_search.hpp"
#include "search/learning/learning_search.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/race.hpp"
#include "testing/random_problem.hpp"
#include "testing/store_literals.hpp"
#include "testing/structured_problem.hpp"

namespace nogood::testing {
namespace {

using Outcome = LearningSearch::Outcome;

Assignment all_values(const LearningSearch& search) {
    return search.values(search.store().variable_count());
}

/// The best solution that a short search finds, with its helpers.
std::optional<Assignment> good_solution(const flat::Problem& flat, std::uint64_t conflicts) {
    Statistics statistics;
    LearningSearch search(flat, 1, statistics);
    std::optional<Assignment> best;
    for (Value gain = 1; search.run({.conflicts = conflicts}) == Outcome::solution;
         gain += 1 + gain / 8) {
        best = all_values(search);
        search.add_clause(
            {flat::better_than(*flat.objective, flat.maximize, (*best)[*flat.objective], gain)});
    }
    return best;
}

PROPERTY(Learning, NoNogoodExcludesAKnownSolution) {
    Random random = drawn_random();
    const Problem problem = structured_problem(random, static_cast<int>(random.between(4, 10)));
    const flat::Problem flat =
        flatten(problem, {.tabulation_limit = random.chance(0.5) ? 0U : 4096U});
    const std::optional<Assignment> known = good_solution(flat, 200);
    RC_PRE(known.has_value());
    RC_ASSERT(find_violations(problem, *known).empty());

    Statistics statistics;
    LearningSearch search(flat, 0, statistics);
    search.on_nogood = [&](std::span<const StoreLiteral> nogood) {
        RC_ASSERT(satisfies_any(*known, nogood, search.store()));
    };
    search.add_clause(
        {flat::better_than(*flat.objective, flat.maximize, (*known)[*flat.objective], 0)});
    for (int found = 0; found < 20; ++found) {
        const Outcome outcome = search.run({.conflicts = 300});
        RC_ASSERT(outcome != Outcome::refuted);
        if (outcome == Outcome::paused)
            break;
        // It is led away from each other solution by one of the known values.
        const auto differing = std::ranges::mismatch(*known, all_values(search)).in1;
        if (differing == known->end())
            break;
        search.add_clause(
            {{static_cast<VariableId>(differing - known->begin()), Operator::equal, *differing}});
    }
    RC_TAG(search.conflicts() > 50);
}

PROPERTY(Learning, CoresAreAssumptionsThatNoSolutionMeets) {
    const Problem problem = *problems({.max_variables = 6});
    RC_PRE(std::ranges::none_of(problem.variables(), &Domain::empty, &Variable::domain));
    const std::vector<Assignment> solutions = all_solutions(problem);
    const auto can_hold = [&](const std::vector<flat::Literal>& literals) {
        return std::ranges::any_of(solutions, [&](const Assignment& solution) {
            return std::ranges::all_of(
                literals, [&](auto& one) { return one.holds_for(solution[one.variable]); });
        });
    };
    Random random = drawn_random();
    Statistics statistics;
    LearningSearch search(flatten(problem), 0, statistics);
    for (int round = 0; round < 5; ++round) {
        std::vector<flat::Literal> assumptions(random.below(5));
        for (flat::Literal& literal : assumptions) {
            constexpr std::array relations{Operator::equal, Operator::not_equal,
                                           Operator::less_equal, Operator::greater};
            const auto x = static_cast<VariableId>(random.below(problem.variable_count()));
            const std::vector<Value> values = problem.variable(x).domain.values();
            literal = {x, relations[random.below(4)], values[random.below(values.size())]};
        }
        search.assume(assumptions);
        const bool is_solved = search.run({}) == Outcome::solution;
        RC_ASSERT(is_solved == can_hold(assumptions));
        RC_ASSERT((is_solved || !can_hold(search.core())));
        for (const flat::Literal& member : search.core())
            RC_ASSERT(std::ranges::count(assumptions, member) > 0);
    }
}

TEST(Learning, ACoreLeavesOutWhatPlaysNoPart) {
    Problem problem;
    const auto x = problem.add_variables("x", 3, Domain::range(0, 1'000'000'000));
    problem.add(x[0] + 5 <= x[1]);
    Statistics statistics;
    LearningSearch search(flatten(problem), 0, statistics);
    const std::vector<flat::Literal> assumptions{
        {1, Operator::equal, 70}, {2, Operator::greater, 9}, {0, Operator::greater, 65}};
    search.assume(assumptions);
    ASSERT_EQ(search.run({}), Outcome::refuted);
    EXPECT_EQ(search.core(), (std::vector{assumptions[2], assumptions[0]}));
}

PROPERTY(Learning, EachEngineFindsTheOptimumOfASmallProblem) {
    const Problem problem = *problems({.objective = true});
    Statistics statistics;
    RC_ASSERT(race(problem, 1000, statistics, optimum(problem)).size() == racers().size());
}

TEST(Learning, TheEnginesAgreeOnStructuredProblems) {
    Statistics statistics;
    std::size_t proofs = 0;
    for (int seed = 0; seed < 24; ++seed) {
        Random random(seed);
        proofs += race(structured_problem(random, 5 + seed / 3), 100, statistics).size();
    }
    EXPECT_GT(proofs, 80U);
    for (const char* name : {"restarts", "reductions", "cores", "cuts", "neighbourhoods"})
        EXPECT_GT(statistics[name], 0U) << name;
}

TEST(Neighbourhoods, CloseTheGapsOfASchedule) {
    constexpr int count = 60;
    Problem problem;
    const auto starts = problem.add_variables("start", count, Domain::range(0, 100'000));
    const Expression tens(Operator::list, std::vector<Expression>(count, 10));
    problem.add({Operator::cumulative, {{Operator::list, starts}, tens, tens, 30}});
    problem.minimize({Operator::maximum, starts});
    const flat::Problem flat = flatten(problem);
    Statistics statistics;
    const auto engine = make_neighbourhood_search(flat, {}, 0, statistics);
    Assignment spread(count);
    std::ranges::generate(spread, [time = 0]() mutable { return time += 1000; });
    engine->search_near(spread);
    Value best = max_integer;
    for (int slice = 0; slice < 300 && best > 190; ++slice)
        if (engine->advance(2000) == Engine::Step::solution)
            best = evaluate(problem, problem.objective()->value, engine->solution());
    EXPECT_EQ(best, 190);
}

PROPERTY(FeasibilityJump, GivesOnlySolutions) {
    const Problem problem = *problems({.row_variables = false});
    const flat::Problem flat = flatten(problem);
    RC_PRE(suits_feasibility_jump(flat));
    Statistics statistics;
    const auto engine = make_feasibility_jump(flat, 0, statistics);
    const bool is_solved = engine->advance(300) == Engine::Step::solution;
    RC_TAG(is_solved);
    RC_ASSERT((!is_solved || find_violations(problem, engine->solution()).empty()));
    RC_ASSERT((is_solved || !flat.constraints.empty()));
}

TEST(FeasibilityJump, MeetsAThousandCoveringSums) {
    Random random(1);
    Problem problem;
    const auto x = problem.add_variables("x", 500, Domain::range(0, 1000));
    for (int row = 0; row < 1000; ++row) {
        const Expression total =
            x[random.below(500)] + 2 * x[random.below(500)] + 3 * x[random.below(500)];
        problem.add(row % 2 == 0 ? total >= 2500 : total <= 3500);
    }
    const flat::Problem flat = flatten(problem);
    Statistics statistics;
    const auto engine = make_feasibility_jump(flat, 0, statistics);
    ASSERT_EQ(engine->advance(200'000), Engine::Step::solution);
    EXPECT_TRUE(find_violations(problem, engine->solution()).empty());
}

} // namespace
} // namespace nogood::testing
