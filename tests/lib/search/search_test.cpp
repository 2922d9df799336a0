#include "model/check.hpp"
#include "search/solve.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

#include "flatten/flatten.hpp"
#include "model/advice.hpp"
#include "portfolio/joint_listing.hpp"
#include "search/mac.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

std::vector<Assignment> listed(const Problem& problem, const SolveOptions& options) {
    std::vector<Assignment> found;
    for (const Solution& solution : solutions(problem, options))
        found.push_back(solution.values());
    return found;
}

std::optional<Value> best_value(const Problem& problem, const SolveOptions& options) {
    const auto best = solve(problem, options);
    return best ? std::optional((*best)[problem.objective()->value]) : std::nullopt;
}

SolveOptions drawn_options() {
    SolveOptions options;
    options.algorithm = *rc::gen::element<std::string>("auto", "mac");
    options.order =
        *rc::gen::element(VariableOrder::automatic, VariableOrder::automatic, VariableOrder::lex,
                          VariableOrder::degree, VariableOrder::dom, VariableOrder::dom_wdeg);
    options.seed = *rc::gen::element(0, 1, 2);
    options.threads = *rc::gen::element(1, 1, 1, 3);
    return options;
}

SearchAdvice drawn_advice(const Problem& problem) {
    Random random = drawn_random();
    SearchAdvice advice{.restarts = static_cast<SearchAdvice::Restarts>(random.below(5)),
                        .is_binding = random.chance(0.7)};
    for (VariableId x = 0; x < problem.variable_count(); ++x) {
        if (advice.phases.empty() || random.chance(0.3))
            advice.phases.push_back({{},
                                     static_cast<SearchAdvice::Pick>(random.below(9)),
                                     static_cast<SearchAdvice::Choice>(random.below(13))});
        advice.phases.back().variables.push_back(random.below(problem.variable_count()));
        if (random.chance(0.2))
            advice.warm_start.emplace_back(x, random.between(-1, 3));
    }
    return advice;
}

PROPERTY(Search, FindsTheSameWhateverTheAdvice) {
    Problem problem = *problems({.max_variables = 4, .objective = true});
    if (*rc::gen::arbitrary<bool>()) { // branching on what is hidden then fixes what is shown
        const Expression hidden =
            problem.add_variable(problem.unused_name("_h"), Domain::range(0, 3));
        const Expression half = problem.add_variable(problem.unused_name("half"), {0, 1});
        problem.add(half == hidden / 2);
        problem.set_show_list(std::vector<Shown>{{{}, half}});
    }
    const SearchAdvice advice = drawn_advice(problem);
    const SolveOptions options{.threads = *rc::gen::element(1, 1, 2), .advice = &advice};
    const auto found = listed(problem, options);
    RC_ASSERT(project_all(problem, found) == shown_solutions(problem));
    RC_ASSERT(found.size() == shown_solutions(problem).size());
    RC_ASSERT(best_value(problem, options) == optimum(problem));
}

TEST(Search, FollowsEachChoiceOnAWideDomain) {
    Problem problem;
    const Expression x = problem.add_variable("x", Domain::range(0, 300));
    problem.add(x * 3 != 30);
    for (int choice = 0; choice < 13; ++choice) {
        const SearchAdvice advice{.phases = {{{0}, {}, static_cast<SearchAdvice::Choice>(choice)}},
                                  .is_binding = true};
        EXPECT_EQ(listed(problem, {.advice = &advice}).size(), 300) << choice;
    }
}

PROPERTY(Search, ListsAndCountsWhatBruteForceDoes) {
    const Problem problem =
        *problems({.predicates = true, .objective = *rc::gen::element(false, false, true)});
    const SolveOptions options = drawn_options();
    const Projections expected = shown_solutions(problem);
    const auto found = listed(problem, options);
    RC_ASSERT(project_all(problem, found) == expected);
    RC_ASSERT(found.size() == expected.size());
    RC_ASSERT(count_solutions(problem, options) == std::to_string(expected.size()));
    RC_ASSERT(solve(problem, options).has_value() == !expected.empty());
}

PROPERTY(Search, FindsTheOptimum) {
    const Problem problem = *problems({.objective = true});
    RC_ASSERT(best_value(problem, drawn_options()) == optimum(problem));
}

PROPERTY(Search, IsRightWithoutTabulation) {
    const Problem problem = *problems({.predicates = true});
    Statistics statistics;
    const auto engine = make_mac(flatten(problem, {.tabulation_limit = 0}), Task::enumerate,
                                 VariableOrder::automatic, 0, statistics);
    const auto found = run_to_end(*engine, problem);
    RC_ASSERT(project_all(problem, found) == shown_solutions(problem));
    RC_ASSERT(found.size() == shown_solutions(problem).size());
}

PROPERTY(Search, InLexOrderListsSolutionsInOrder) {
    const Problem problem = *problems({.projection = false});
    RC_ASSERT(listed(problem, {.algorithm = "mac", .order = VariableOrder::lex}) ==
              all_solutions(problem));
}

PROPERTY(Parts, AreDisjointAndCoverEverything) {
    const Problem problem = *problems({.objective = true});
    const int count = *rc::gen::inRange(2, 5);
    std::vector<Assignment> found;
    std::optional<Value> best;
    for (int index = 0; index < count; ++index) {
        SolveOptions options = drawn_options();
        options.part = {index, count};
        const auto own = listed(problem, options);
        RC_ASSERT(count_solutions(problem, options) == std::to_string(own.size()));
        found.insert(found.end(), own.begin(), own.end());
        const auto value = best_value(problem, options);
        RC_ASSERT(value.has_value() == !own.empty());
        if (value && (!best || problem.objective()->prefers(*value, *best)))
            best = value;
    }
    RC_ASSERT(project_all(problem, found) == shown_solutions(problem));
    RC_ASSERT(found.size() == shown_solutions(problem).size());
    RC_ASSERT(best == optimum(problem));
}

PROPERTY(JointListing, LetsEachSolutionThroughOnce) {
    using Finder = JointListing::Finder;
    const Problem problem = *problems({.projection = false});
    const std::vector<Assignment> all = all_solutions(problem);
    std::vector<Assignment> learned = all;
    Random random(*rc::gen::inRange(0, 1000));
    random.shuffle(learned);
    JointListing listing(problem);
    std::vector<Assignment> passed;
    for (const Assignment& searched : all) {
        for (; !learned.empty() && random.chance(0.5); learned.pop_back())
            if (listing.is_new(learned.back(), Finder::learner))
                passed.push_back(learned.back());
        if (listing.is_new(searched, Finder::search))
            passed.push_back(searched);
        if (random.chance(0.1)) {
            learned.clear();
            listing.leave_to_search();
        }
    }
    std::ranges::sort(passed);
    RC_ASSERT(passed == all);
}

TEST(Search, RefutesCyclesOnHugeRangesAtOnce) {
    using Make = std::function<Expression(Expression, Expression, Expression)>;
    const std::vector<Make> contradictions{
        [](auto a, auto, auto) { return a < a; },
        [](auto a, auto b, auto c) { return a < b && b <= c && c <= a; },
        [](auto a, auto b, auto) { return a == b + 1 && b == a + 1; },
        [](auto a, auto b, auto c) { return a + b < c && c <= b + a; },
        [](auto a, auto b, auto c) { return a == 2 * b && a == 2 * c + 1; },
        [](auto a, auto b, auto c) { return (a < b || a < c) && b <= a && c <= a; },
        [](auto a, auto b, auto) {
            return Expression(Operator::maximum, {a, b}) < a;
        },
        [](auto a, auto, auto) { return abs(a) < a; },
        [](auto a, auto, auto) { return a / a > 1; },
        [](auto a, auto b, auto) { return a == b && a != b; },
        [](auto a, auto b, auto) { return a <= b && b <= a && a != b; },
    };
    for (const Make& make : contradictions) {
        Problem problem;
        const auto x = problem.add_variables("x", 3, Domain::range(0, 2'000'000'000'000));
        problem.add(make(x[0], x[1], x[2]));
        EXPECT_FALSE(solve(problem, {.algorithm = "mac"})) << problem;
    }
}

TEST(Search, OptimisesOverAHugeRangeInFewSteps) {
    Problem problem;
    const auto x = problem.add_variables("x", 2, Domain::range(0, 1'000'000'000'000));
    problem.add(x[0] + 2 * x[1] <= 999'999'999'999);
    problem.maximize(Expression(Operator::minimum, x));
    EXPECT_EQ(best_value(problem, {}), 333'333'333'333);
}

TEST(Search, CountsPastSixtyFourBits) {
    Problem problem;
    const auto x = problem.add_variables("x", 72, {0, 1});
    problem.add(x[0] != x[1]);
    EXPECT_EQ(count_solutions(problem), "2361183241434822606848");
}

} // namespace
} // namespace nogood::testing
