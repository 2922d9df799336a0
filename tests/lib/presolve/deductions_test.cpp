#include "presolve/deductions/deductions.hpp"

#include "flatten/flatten.hpp"
#include "model/check.hpp"
#include "presolve/at_most_one.hpp"
#include "presolve/passes.hpp"
#include "search/mac.hpp"
#include "search/solve.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

using Expressions = std::vector<Expression>;

std::vector<Assignment> listed_by_mac(const flat::Problem& flat, const Problem& problem) {
    Statistics statistics;
    std::vector<Assignment> found =
        run_to_end(*make_mac(flat, Task::enumerate, VariableOrder::dom, 0, statistics), problem);
    std::ranges::sort(found);
    return found;
}

bool is_refuted(const flat::Problem& flat) {
    const auto* last =
        flat.constraints.empty() ? nullptr : std::get_if<flat::Clause>(&flat.constraints.back());
    return last != nullptr && last->literals.empty();
}

PROPERTY(Deductions, CongruencesKeepEverySolution) {
    Random random = drawn_random();
    Problem problem;
    const Value low = random.between(-5000, 100);
    const Expression x =
        problem.add_variable("x", Domain::range(low, low + (random.chance(0.1) ? 26'000 : 4200)));
    for (auto left = random.between(2, 3); left > 0; --left) {
        const Value divisor = random.between(2, 9) * (random.chance(0.2) ? -1 : 1);
        problem.add((random.between(1, 3) * x + random.between(0, 1)) % divisor ==
                    random.between(-1, 2));
    }
    flat::Problem flat = flatten(problem, {.tabulation_limit = 0});
    const flat::Problem before = flat;
    presolve::deduce_congruences(flat);
    RC_TAG(is_refuted(flat), flat.domains != before.domains);
    RC_ASSERT(listed_by_mac(flat, problem) == all_solutions(problem));
}

PROPERTY(Deductions, SpreadsAndCyclesKeepEverySolution) {
    Random random = drawn_random();
    Problem problem;
    const Expressions x = problem.add_variables("x", 5, Domain::range(0, 4));
    Expressions members;
    for (int at = 0; at < 3; ++at) {
        members.push_back(x[at] + random.between(0, 3) / 3);
        problem.add(x[at] <= x[3] + random.between(0, 1));
        problem.add(x[4] + random.between(-1, 0) <= x[at]);
    }
    problem.add(all_different(members));
    for (auto left = random.below(4); left > 0; --left) {
        const Expression& later = x[random.below(5)];
        problem.add(x[random.below(5)] + random.between(-2, 2) <= later);
    }
    flat::Problem flat = flatten(problem);
    presolve::deduce_spreads(flat);
    presolve::refute_negative_cycles(flat);
    RC_TAG(is_refuted(flat));
    RC_ASSERT(listed_by_mac(flat, problem) == all_solutions(problem));
}

Expression drawn_parity(const Expressions& bits, int count, Random& random) {
    Expressions terms(count);
    std::ranges::generate(terms, [&] { return bits[random.below(bits.size())]; });
    const Expression odd =
        random.chance(0.8) ? Expression(Operator::logical_xor, terms) : sum(terms) % 2 == 1;
    return random.chance(0.5) ? odd : !odd;
}

PROPERTY(Deductions, ParitiesKeepEverySolutionOrOneOfThem) {
    Random random = drawn_random();
    Problem problem;
    const Expressions bits = problem.add_variables("b", 7, {0, 1});
    for (auto left = random.between(3, 8); left > 0; --left)
        problem.add(drawn_parity(bits, static_cast<int>(random.between(2, 4)), random));
    if (random.chance(0.3))
        problem.add(bits[0] + 3 * bits[1] + bits[2] + 2 * bits[3] == random.between(1, 5));
    const std::vector<Assignment> expected = all_solutions(problem);
    flat::Problem flat = flatten(problem, {.tabulation_limit = random.chance(0.5) ? 0U : 1U << 17});
    presolve::deduce_from_parities(flat, false);
    RC_TAG(is_refuted(flat));
    RC_ASSERT(listed_by_mac(flat, problem) == expected);
    presolve::deduce_from_parities(flat, true);
    RC_ASSERT(listed_by_mac(flat, problem).empty() == expected.empty());
}

PROPERTY(Simplification, KeepsTheOptimumAndRestoresSolutions) {
    Problem problem = *problems({.max_variables = 6, .objective = true});
    Random random = drawn_random();
    const Expression flag = problem.add_variable(problem.unused_name("flag"), {0, 1});
    const Expression x = problem.add_variable(problem.unused_name("x"), Domain::range(-1, 2));
    const Expression y = problem.add_variable(problem.unused_name("y"), Domain::range(-2, 3));
    const Expressions extras{y == 1 - x,
                             y == x + 1,
                             y == 2 * flag,
                             Expression(Operator::equivalent, {flag, x > 0}),
                             y > 1 || x + flag < y || x == 0,
                             y <= 0 || flag,
                             x + y + flag != 2};
    for (const Expression& extra : extras)
        if (random.chance(0.3))
            problem.add(extra);
    Statistics statistics;
    presolve::Prepared prepared{flatten(problem, {.tabulation_limit = 0})};
    presolve::run({presolve::probe, presolve::simplify}, prepared, {Task::optimise, statistics});
    flat::Problem flat = prepared.problem;
    flat.original_count = static_cast<int>(flat.domains.size());
    const auto engine = make_mac(flat, Task::optimise, VariableOrder::automatic, 0, statistics);
    std::optional<Value> best;
    while (engine->advance(1'000'000'000) == Engine::Step::solution) {
        Assignment solution = engine->solution();
        prepared.restore(solution);
        RC_ASSERT(find_violations(problem, solution).empty());
        best = evaluate(problem, problem.objective()->value, solution);
    }
    RC_TAG(statistics["substituted"] > 0, statistics["halves-dropped"] > 0);
    RC_ASSERT(best == optimum(problem));
}

PROPERTY(Simplification, AtMostOnesKeepEverySolution) {
    Random random = drawn_random();
    Problem problem;
    const Expressions bits = problem.add_variables("b", 6, {0, 1});
    const auto drawn_test = [&] {
        return bits[random.below(bits.size())] == (random.chance(0.8) ? 0 : 1);
    };
    for (auto left = random.between(3, 14); left > 0; --left)
        problem.add(random.chance(0.8)
                        ? any_of({drawn_test(), drawn_test()})
                        : sum({bits[random.below(3)], bits[3 + random.below(3)]}) <= 1);
    flat::Problem flat = flatten(problem);
    const std::size_t groups = presolve::gather_at_most_ones(flat);
    RC_TAG(groups > 0);
    RC_ASSERT(listed_by_mac(flat, problem) == all_solutions(problem));
}

TEST(Deductions, RemaindersOnAWideDomainAreJoined) {
    Problem problem;
    const Expression x = problem.add_variable("x", Domain::range(0, 4'000'000'000'000));
    constexpr Value secret = 3'141'592'653'589;
    for (const Value prime : {101, 103, 107, 109, 113, 127})
        problem.add(x % prime == secret % prime);
    problem.add(x ==
                131 * problem.add_variable("k", Domain::range(0, 100'000'000'000)) + secret % 131);
    EXPECT_EQ(solve(problem).value()[x], secret);
}

TEST(Deductions, DifferentValuesAreSpreadOut) {
    Problem problem;
    const Expressions x = problem.add_variables("x", 12, Domain::range(0, 1'000'000'000));
    problem.add(all_different(x));
    const Expression spread = Expression(Operator::maximum, x) - Expression(Operator::minimum, x);
    problem.minimize(spread);
    EXPECT_EQ(solve(problem).value()[spread], 11);
}

TEST(Deductions, ALongCycleOfInequalitiesIsRefuted) {
    Problem problem;
    const Expressions x = problem.add_variables("x", 300, Domain::range(0, 1'000'000));
    for (int later = 1; later < 300; ++later)
        for (int earlier = 0; earlier < later; earlier += 1 + later / 20)
            problem.add(x[earlier] <= x[later]);
    problem.add(x[299] < x[0]);
    flat::Problem flat = flatten(problem);
    presolve::refute_negative_cycles(flat);
    EXPECT_TRUE(is_refuted(flat));
}

// Each edge of a graph is in the rows of its two ends, so all the rows add up to 0.
TEST(Deductions, ASystemOfParitiesIsSolvedOrRefuted) {
    for (const bool is_balanced : {false, true}) {
        Random random(1);
        Problem problem;
        Expressions ends = problem.add_variables("edge", 200, {0, 1});
        ends.resize(400);
        std::copy_n(ends.begin(), 200, ends.begin() + 200);
        random.shuffle(ends);
        for (auto first = ends.begin(); first != ends.end(); first += 4) {
            const Expression odd(Operator::logical_xor, Expressions(first, first + 4));
            problem.add(first == ends.begin() && !is_balanced ? !odd : odd);
        }
        EXPECT_EQ(solve(problem).has_value(), is_balanced);
    }
}

} // namespace
} // namespace nogood::testing
