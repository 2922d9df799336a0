#include "sat/sat_engine.hpp"

#include "flatten/flatten.hpp"
#include "model/check.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

/// Small limits send small problems down the paths that large ones take.
struct EncodingChoice {
    FlattenOptions flatten;
    cnf::EncoderOptions encoder;
};

EncodingChoice draw_encoding_choice() {
    return {{.tabulation_limit = *rc::gen::element<std::uint64_t>(0, 1 << 17)},
            {.max_unary_values = *rc::gen::element<std::uint64_t>(2, 4, 30, 1 << 20),
             .support_clauses = *rc::gen::arbitrary<bool>()}};
}

std::vector<Assignment> sat_solutions(const Problem& problem, Task task,
                                      const EncodingChoice& choice = {}) {
    const flat::Problem flat = flatten(problem, choice.flatten);
    Statistics statistics;
    return run_to_end(*make_sat_engine(problem, flat, task, 0, statistics, choice.encoder),
                      problem);
}

void assert_sat_enumerates(const Problem& problem) {
    const std::vector<Assignment> found =
        sat_solutions(problem, Task::enumerate, draw_encoding_choice());
    const Projections expected = shown_solutions(problem);
    RC_ASSERT(project_all(problem, found) == expected);
    RC_ASSERT(found.size() == expected.size());
}

PROPERTY(SatEngine, ListsEachShownSolutionOnce) {
    assert_sat_enumerates(*problems());
}

PROPERTY(SatEngine, FindsASolutionIfThereIsOne) {
    const Problem problem = *problems({.predicates = true});
    try {
        RC_ASSERT(sat_solutions(problem, Task::first, draw_encoding_choice()).empty() ==
                  all_solutions(problem).empty());
    } catch (const TooLarge&) {
        RC_DISCARD("a predicate on a wide range");
    }
}

TEST(SatEngine, TakesAPredicateThatIsNoTable) {
    Problem problem;
    const auto x = problem.add_variables("x", 3, Domain::range(1, 4));
    const auto is_sum = [](Value a, Value b, Value c) { return a + b == c; };
    problem.add(satisfies(is_sum, x[0], x[1], x[2]) == (x[0] > 1));
    const EncodingChoice in_parts{{.tabulation_limit = 0}};
    EXPECT_EQ(project_all(problem, sat_solutions(problem, Task::enumerate, in_parts)),
              shown_solutions(problem));
}

PROPERTY(SatEngine, ReachesTheOptimum) {
    const Problem problem = *problems({.objective = true});
    const std::vector<Assignment> found =
        sat_solutions(problem, Task::optimise, draw_encoding_choice());
    const std::optional<Value> best = optimum(problem);
    RC_ASSERT(found.empty() == !best);
    if (best)
        RC_ASSERT(evaluate(problem, problem.objective()->value, found.back()) == *best);
}

/// The shared generator's sums, tables, circuits and schedules are too short to need a tree, a
/// diagram, an eliminated node or a busy time.
Problem one_long_constraint(Random& random) {
    Problem problem;
    const Value count = random.between(4, 6);
    const std::uint64_t kind = random.below(5);
    std::vector<Expression> x;
    for (Value at = 0; at < count; ++at) {
        std::vector<Value> values(kind == 3 ? 6 : random.between(2, kind == 0 ? 2 : 4));
        std::ranges::generate(values, [&] { return random.below(kind == 3 ? count : 5); });
        x.push_back(problem.add_variable("x" + std::to_string(at), Domain::of_values(values)));
    }
    if (kind <= 1) {
        const Value largest = std::vector<Value>{1, 3, 40}[random.below(3)];
        std::vector<Expression> terms;
        terms.reserve(x.size());
        for (const Expression& variable : x)
            terms.push_back(random.between(-largest, largest) * variable);
        const auto relation = static_cast<Operator>(random.between(
            static_cast<int>(Operator::equal), static_cast<int>(Operator::less_equal)));
        const Expression comparison(relation, {sum(terms), random.between(-2, 3 * largest)});
        problem.add(random.chance(0.5) ? comparison : comparison == problem.atom("b"));
    } else if (kind == 2) {
        const double stars = random.chance(0.5) ? 0 : 0.2;
        std::vector<std::vector<Value>> rows(random.between(1, 300), std::vector<Value>(count));
        for (auto& row : rows)
            std::ranges::generate(
                row, [&] { return random.chance(stars) ? any_value : random.between(0, 3); });
        problem.add(in_table(x, make_relation(count, rows)));
    } else if (kind == 3) {
        problem.add({Operator::circuit, x});
    } else {
        std::vector<Expression> lists[2];
        for (auto& items : lists)
            for (Value at = 0; at < count; ++at)
                items.push_back(random.chance(0.2) ? x[random.below(count)] : random.between(0, 3));
        problem.add({Operator::cumulative,
                     {{Operator::list, x},
                      {Operator::list, lists[0]},
                      {Operator::list, lists[1]},
                      random.between(2, 5)}});
    }
    return problem;
}

PROPERTY(SatEngine, HandlesLongConstraints) {
    Random random = drawn_random();
    const Problem problem = one_long_constraint(random);
    RC_LOG() << problem;
    assert_sat_enumerates(problem);
}

TEST(SatEngine, ComparesPairsInRuns) {
    Problem problem;
    const auto x = problem.add_variables("x", 2, Domain::range(0, 39));
    problem.add(abs(x[0] - x[1]) > 12);
    EXPECT_EQ(sat_solutions(problem, Task::enumerate).size(), 27U * 28);
}

TEST(SatEngine, DoesArithmeticOnHugeRanges) {
    Problem problem;
    const auto x = problem.add_variables("x", 2, Domain::range(-2'000'000'000, 2'000'000'000));
    problem.add(x[0] / 1000 == -1'234'567 && x[0] % 1000 == -890 && x[1] * 3 + x[0] <= 1);
    problem.maximize(x[1]);
    EXPECT_EQ(sat_solutions(problem, Task::optimise).back(),
              (Assignment{-1'234'567'890, 411'522'630}));
}

TEST(SatEngine, HonoursABoundFromElsewhere) {
    Problem problem;
    problem.minimize(problem.add_variable("x", Domain::range(3, 9)));
    const flat::Problem flat = flatten(problem);
    Statistics statistics;
    const auto engine = make_sat_engine(problem, flat, Task::optimise, 0, statistics);
    engine->require_better_than(3);
    EXPECT_TRUE(run_to_end(*engine, problem).empty());
}

TEST(SatEngine, RefusesWhatIsTooLarge) {
    Problem problem;
    problem.add(all_different(problem.add_variables("x", 5000, Domain::range(1, 5000))));
    EXPECT_THROW(sat_solutions(problem, Task::first), TooLarge);
}

struct ClauseList final : cnf::ClauseSink {
    int variables = 0;
    std::vector<std::vector<int>> clauses;

    int new_variable() override { return ++variables; }
    void add_clause(std::span<const int> literals) override {
        clauses.emplace_back(literals.begin(), literals.end());
    }
};

TEST(ClauseEncoder, LeavesClausesAsTheyAre) {
    Problem problem;
    const Expression a = problem.atom("a");
    const Expression b = problem.atom("b");
    const Expression c = problem.atom("c");
    problem.add(b || !c);
    problem.add(!b || c);
    problem.add(a || !b || c);
    const flat::Problem flat = flatten(problem);
    ClauseList list;
    cnf::ClauseEncoder(flat, list).write();
    EXPECT_EQ(list.variables, 3);
    EXPECT_EQ(list.clauses, (std::vector<std::vector<int>>{{2, -3}, {-2, 3}, {1, -2, 3}}));
}

} // namespace
} // namespace nogood::testing
