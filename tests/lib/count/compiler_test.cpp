#include "count/compiler.hpp"
#include "count/counts.hpp"
#include "count/implications.hpp"
#include "count/prepare.hpp"
#include "flatten/flatten.hpp"
#include "portfolio/compilation.hpp"
#include "sparse_problem.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

namespace nogood::count {
namespace {

Natural power_of(int base, unsigned exponent) {
    return pow(Natural(base), exponent);
}

/// By the compiler alone, in its smallest steps, with or without tables, preparation and memory.
Natural compiled_count(const Problem& given, Random& random) {
    const Problem problem = countable_problem(given);
    Subject subject{flatten(
        problem, {.tabulation_limit = random.chance(0.5) ? 1U : 512U, .with_shown = false})};
    subject.interests.resize(subject.problem.domains.size(), Interest::hidden);
    for (const Shown& item : problem.shown())
        subject.interests[item.value.variable()] = Interest::counted;
    Statistics statistics;
    Compiler compiler(random.chance(0.7) ? prepared(subject) : subject,
                      random.chance(0.3) ? random.below(4000) : SIZE_MAX, statistics);
    while (compiler.advance(1) != Compiler::Step::finished) {
    }
    const Graph graph = compiler.graph();
    return Counts(graph).of(graph.root());
}

void check_count(const Problem& problem) {
    Random random = drawn_random();
    const std::size_t expected = testing::shown_solutions(problem).size();
    RC_TAG(expected == 0 ? "none" : expected < 20 ? "few" : "many");
    RC_LOG() << problem;
    for (int attempt = 0; attempt < 4; ++attempt)
        RC_ASSERT(compiled_count(problem, random).str() == std::to_string(expected));
}

PROPERTY(Compiler, CountsAnyProblemAsBruteForceDoes) {
    check_count(*testing::problems({.predicates = true}));
}

PROPERTY(Compiler, CountsSparseProblemsAsBruteForceDoes) {
    Random random = drawn_random();
    check_count(testing::sparse_problem(random, 1500));
}

TEST(Preparation, KeepsAClauseWhoseTwoReadingsAreAlike) {
    // The first two make `a` and `b` equivalent, so the third reads `a -> !a` either way.
    const flat::Literal a{0, Operator::greater, 0};
    const flat::Literal b{1, Operator::greater, 0};
    flat::Problem problem{{{0, 1}, {0, 1}}, 2};
    problem.constraints = {flat::Clause{{a, !b}}, flat::Clause{{!a, b}}, flat::Clause{{!a, !b}}};
    drop_transitive_implications(problem);
    EXPECT_EQ(problem.constraints.size(), 3);
}

/// No two neighbours on a grid are both set.
Problem hard_squares(int side) {
    Problem problem;
    const auto cells = problem.add_variables("cell", side * side, {0, 1});
    for (int cell = 0; cell < side * side; ++cell) {
        if (cell % side > 0)
            problem.add(cells[cell] + cells[cell - 1] <= 1);
        if (cell >= side)
            problem.add(cells[cell] + cells[cell - side] <= 1);
    }
    return problem;
}

TEST(Count, AgreesWithTheKnownNumberOfHardSquares) {
    // OEIS A006506.
    EXPECT_EQ(count_solutions(hard_squares(10)), "2030049051145980050");
}

TEST(Count, GoesOnPastItsMemoryLimit) {
    Statistics statistics;
    EXPECT_EQ(
        count_solutions(hard_squares(10), {.statistics = &statistics, .counting_memory = 300'000}),
        "2030049051145980050");
    EXPECT_GT(statistics["cache-trims"], 0);
}

TEST(Count, IsTheSameOnThreadsAndInParts) {
    const Problem problem = hard_squares(7);
    EXPECT_EQ(count_solutions(problem, {.threads = 2}), "1280128950");
    Natural total = 0;
    for (int index = 0; index < 3; ++index)
        total += Natural(count_solutions(problem, {.part = {index, 3}}));
    EXPECT_EQ(total, 1280128950);
}

TEST(Count, TakesALongChainInStride) {
    Problem problem;
    const auto colours = problem.add_variables("colour", 2000, Domain::range(1, 4));
    for (std::size_t index = 1; index < colours.size(); ++index)
        problem.add(colours[index] != colours[index - 1]);
    EXPECT_EQ(count_solutions(problem), (4 * power_of(3, 1999)).str());
}

TEST(Count, CutsALongClause) {
    Problem problem;
    problem.add(any_of(problem.add_variables("x", 3000, {0, 1})));
    EXPECT_EQ(count_solutions(problem), (power_of(2, 3000) - 1).str());
}

TEST(Count, TakesAVariableByItsSize) {
    Problem problem;
    const Value far = Value{1} << 60;
    const Expression x = problem.add_variable("x", Domain::range(-far, far));
    const Expression y = problem.add_variable("y", Domain::range(1, 3));
    problem.add(x != y);
    problem.add(implies(y == 2, x > 0));
    EXPECT_EQ(count_solutions(problem), (5 * Natural(far) - 1).str());
}

TEST(Count, LeavesOutATotalThatTheRestDefine) {
    Problem problem;
    Expression total = 0;
    Value price = 1;
    for (const Expression& amount : problem.add_variables("amount", 30, Domain::range(0, 2)))
        total = total + (price = price * 2 + 1) * amount;
    problem.add(problem.add_variable("total", Domain::range(0, Value{1} << 40)) == total);
    EXPECT_EQ(count_solutions(problem), power_of(3, 30).str());
}

TEST(Count, SharesTheStatesOfALongSum) {
    Problem problem;
    problem.add(sum(problem.add_variables("chosen", 100, {0, 1})) == 50);
    EXPECT_EQ(count_solutions(problem), "100891344545564193334812497256"); // 100 choose 50
}

TEST(Count, BranchesOnHiddenGates) {
    // A chain of exclusive ors, whose last is true. Only the inputs are shown.
    Problem problem;
    Expression parity = problem.atom("first");
    for (int index = 0; index < 200; ++index) {
        const Expression input = problem.atom("input" + std::to_string(index));
        const Expression gate = problem.atom("_gate" + std::to_string(index));
        for (const Expression& a : {parity, !parity})
            for (const Expression& b : {input, !input})
                problem.add(any_of({a, b, a.kind() == b.kind() ? !gate : gate}));
        parity = gate;
    }
    problem.add(parity);
    EXPECT_EQ(count_solutions(problem), power_of(2, 200).str());
}

} // namespace
} // namespace nogood::count
