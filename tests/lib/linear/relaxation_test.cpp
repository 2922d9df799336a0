// In `auto` a small problem is over before the relaxation gets a turn, so here it runs alone.

#include "linear/linear_guide.hpp"

#include "flatten/flatten.hpp"
#include "linear/combination.hpp"
#include "linear/cuts.hpp"
#include "linear/linearise.hpp"
#include "model/check.hpp"
#include "propagate/post.hpp"
#include "search/learning/lcg.hpp"
#include "search/solve.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

#include <numeric>

namespace nogood::testing {
namespace {

Expression random_prices(Random& random, const std::vector<Expression>& variables, Value values) {
    std::vector<Expression> terms;
    for (const Expression& variable : variables) {
        std::vector<Expression> prices(values);
        std::ranges::generate(prices, [&] { return random.between(0, 99); });
        terms.push_back(element(variable, prices));
    }
    return sum(terms);
}

/// Sums, with now and then each other kind of constraint that has rows.
Problem nearly_linear_problem(Random& random) {
    Problem problem;
    std::vector<Expression> x =
        problem.add_variables("x", 5, Domain::range(0, random.between(1, 4)));
    const auto any = [&] { return x[random.below(x.size())]; };
    const auto weighted = [&] {
        std::vector<Expression> terms = x;
        for (Expression& term : terms)
            term =
                random.between(-3, 9) * (random.chance(0.8) ? term : term == random.between(0, 2));
        return sum(terms);
    };
    for (auto left = random.between(1, 4); left > 0; --left) {
        const std::vector<Expression> choices{
            weighted() <= random.between(0, 30),
            weighted() >= random.between(0, 30),
            weighted() == random.between(0, 20),
            implies(any() == 1, weighted() <= 12),
            any() <= 1 || any() == 0 || any() > 2,
            element(any(), {any(), any(), 2}) == any(),
            all_different({x[0], x[1] + 1, x[2]}),
            {Operator::circuit, x},
            abs(weighted() - 9) <= Expression(Operator::minimum, {weighted(), weighted()})};
        problem.add(choices[random.below(choices.size())]);
    }
    problem.set_objective(Objective{random.chance(0.5) ? weighted() : random_prices(random, x, 5),
                                    random.chance(0.5)});
    return problem;
}

Problem draw_for_relaxation() {
    Random random = drawn_random();
    Problem problem =
        random.chance(0.3) ? *problems({.objective = true}) : nearly_linear_problem(random);
    RC_LOG() << problem;
    return problem;
}

flat::Problem drawn_flat(const Problem& problem) {
    return flatten(problem,
                   {.tabulation_limit = *rc::gen::element<std::uint64_t>(0, 256, 1 << 17)});
}

std::unique_ptr<Engine> relaxed_search(const flat::Problem& flat, Statistics& statistics) {
    return make_lcg(flat, Task::optimise, 0, statistics,
                    std::make_unique<linear::LinearGuide>(flat, statistics));
}

std::optional<Value> optimum_by_relaxation(const Problem& problem, const flat::Problem& flat,
                                           Statistics& statistics) {
    const std::vector<Assignment> found = run_to_end(*relaxed_search(flat, statistics), problem);
    return found.empty()
               ? std::nullopt
               : std::optional(evaluate(problem, problem.objective()->value, found.back()));
}

PROPERTY(Relaxation, FindsTheOptimum) {
    const Problem problem = draw_for_relaxation();
    Statistics statistics;
    const std::optional<Value> expected = optimum(problem);
    RC_ASSERT(optimum_by_relaxation(problem, drawn_flat(problem), statistics) == expected);
    RC_TAG(expected.has_value(), statistics["lp-pivots"] > 0);
}

PROPERTY(Relaxation, LosesNoSolutionWhateverTheMultipliers) {
    const Problem problem = draw_for_relaxation();
    const flat::Problem flat = drawn_flat(problem);
    Network network;
    post(network, flat, false);
    RC_PRE(network.propagate());
    const linear::LinearModel model = linear::linearise(flat, network.store);
    const std::vector<Assignment> solutions = all_solutions(problem);
    RC_PRE(!solutions.empty());
    // With the variables fixed, the rows have no slack in which a fault could hide.
    const Assignment solution = *rc::gen::elementOf(solutions);
    for (VariableId x = 0; x < problem.variable_count(); ++x)
        RC_ASSERT(network.apply({x, Operator::equal, solution[x]}));
    for (std::size_t row = 0; row < model.rows.size(); ++row) {
        std::vector<double> multipliers(model.rows.size());
        multipliers[*rc::gen::inRange<std::size_t>(0, multipliers.size())] =
            *rc::gen::element(0.0, 0.0, 0.3, -1e-9, 1e300, HUGE_VAL, std::nan(""));
        multipliers[row] = *rc::gen::element(1.0, -1.0);
        RC_ASSERT(linear::Combiner(model).propagate(multipliers, network.store));
    }
}

PROPERTY(Relaxation, NoCutLosesASolutionWhateverTheMultipliers) {
    Random random = drawn_random();
    const bool is_knapsack = random.chance(0.7);
    linear::LinearModel model;
    std::vector<Interval> bounds(4);
    std::vector<double> values;
    for (auto& [low, high] : bounds) {
        const bool is_bit = is_knapsack && random.chance(0.9);
        low = is_bit ? 0 : random.between(-2, 1);
        high = is_bit ? 1 : low + random.between(0, 4);
        const double part = random.chance(0.3) ? random.below(2) : random.fraction();
        values.push_back(static_cast<double>(low) + part * static_cast<double>(high - low));
    }
    std::vector<std::pair<int, double>> multipliers;
    for (int row = 0; row < 2; ++row) {
        flat::Linear sum{{}, random.chance(0.2) ? Operator::equal : Operator::less_equal};
        double reached = 0;
        for (int column = 0; column < 4; ++column) {
            sum.terms.push_back(
                {2 * random.between(-4, 3) + 1 + (column == row && !is_knapsack ? 20 : 0), column});
            reached += static_cast<double>(sum.terms.back().coefficient) * values[column];
        }
        sum.constant = std::llround(reached);
        model.add(sum);
        multipliers.emplace_back(row, random.fraction() - 0.3);
    }
    const auto cut = is_knapsack ? linear::cover_cut(model.rows[0], bounds, values)
                                 : linear::rounding_cut(model, bounds, values, multipliers);
    RC_PRE(cut.has_value());
    for (int code = 0; code < 625; ++code) {
        const std::array<int, 4> steps{code % 5, code / 5 % 5, code / 25 % 5, code / 125};
        const auto holds = [&](const flat::Linear& row) {
            Value total = 0;
            for (const auto [coefficient, column] : row.terms)
                total +=
                    coefficient * std::min(bounds[column].low + steps[column], bounds[column].high);
            return compare(row.relation, total, row.constant);
        };
        RC_ASSERT((!std::ranges::all_of(model.rows, holds) || holds(cut->row)));
    }
}

// Clp checks itself with assertions, which badly scaled numbers must not reach.
PROPERTY(Relaxation, SurvivesNumbersOfVeryDifferentSizes) {
    Random random = drawn_random();
    const auto up_to = [&](int bits) {
        return random.between(1, Value{1} << random.below(bits + 1));
    };
    const auto range_bits = static_cast<int>(random.below(29));
    Problem problem;
    std::vector<Expression> x(random.between(3, 25));
    Assignment planted;
    for (Expression& variable : x) {
        const Value high = up_to(range_bits);
        const Value low = random.chance(0.8) ? 0 : -up_to(range_bits);
        variable = problem.add_variable(problem.unused_name("x"), Domain::range(low, high));
        planted.push_back(random.between(low, high));
    }
    const auto drawn_sum = [&] {
        std::vector<Expression> terms = x;
        for (Expression& term : terms)
            term = random.between(-1, 1) * up_to(31 - range_bits) * term;
        return sum(terms);
    };
    for (auto left = random.between(1, 15); left > 0; --left) {
        const Expression total = drawn_sum();
        const Value reached = evaluate(problem, total, planted);
        problem.add(random.chance(0.2) ? total == reached : total <= reached + up_to(20) - 1);
    }
    const Expression cost = drawn_sum();
    problem.minimize(cost);
    const flat::Problem flat = flatten(problem);
    Statistics statistics;
    const auto engine = relaxed_search(flat, statistics);
    Engine& search = *engine;
    Value best = max_integer;
    for (int slice = 0; slice < 20; ++slice) {
        const Engine::Step step = search.advance(500);
        RC_ASSERT(step != Engine::Step::exhausted || best <= evaluate(problem, cost, planted));
        if (step == Engine::Step::solution) {
            RC_ASSERT(find_violations(problem, search.solution()).empty());
            best = evaluate(problem, cost, search.solution());
            search.require_better_than(best);
        }
    }
}

TEST(Relaxation, ProvesAKnapsackThatDynamicProgrammingConfirms) {
    constexpr Value capacity = 2000;
    Random random(1);
    Problem problem;
    std::vector<Expression> weights = problem.add_variables("x", 80, {0, 1});
    std::vector<Expression> profits = weights;
    std::vector<Value> best_within(capacity + 1);
    for (std::size_t item = 0; item < weights.size(); ++item) {
        const Value weight = random.between(10, 99);
        const Value profit = random.between(10, 99);
        weights[item] = weight * weights[item];
        profits[item] = profit * profits[item];
        for (Value room = capacity; room >= weight; --room)
            best_within[room] = std::max(best_within[room], best_within[room - weight] + profit);
    }
    problem.add(sum(weights) <= capacity);
    problem.maximize(sum(profits));
    EXPECT_EQ(solve(problem).value()[sum(profits)], best_within[capacity]);
}

// Neither propagation nor clause learning can add up the loads.
TEST(Relaxation, RefutesAnOverfullPacking) {
    constexpr int bins = 12;
    Problem problem;
    const auto bin_of = problem.add_variables("bin", 49, Domain::range(1, bins));
    for (int bin = 1; bin <= bins; ++bin) {
        std::vector<Expression> load = bin_of;
        for (int item = 0; Expression & share : load)
            share = (20 + item++ % 11) * (share == bin);
        problem.add(sum(load) <= 100);
    }
    EXPECT_FALSE(solve(problem));
}

// Two far clusters: the cheapest assignment never crosses, and only a subtour row says it must.
TEST(Relaxation, BoundsATourByItsSubtours) {
    constexpr int count = 24;
    Problem problem;
    const auto next = problem.add_variables("next", count, Domain::range(0, count - 1));
    std::vector<Expression> legs;
    for (int from = 0; from < count; ++from) {
        std::vector<Expression> distances(count);
        for (int to = 0; to < count; ++to)
            distances[to] = from % 2 == to % 2 ? 1 : 100;
        legs.push_back(element(next[from], distances));
        problem.add(next[from] != from);
    }
    problem.add({Operator::circuit, next});
    problem.minimize(sum(legs));
    Statistics statistics;
    EXPECT_EQ(optimum_by_relaxation(problem, flatten(problem), statistics), 222);
    EXPECT_LT(statistics["dead-ends"], 1000U);
}

} // namespace
} // namespace nogood::testing
