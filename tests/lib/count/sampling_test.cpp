#include "model/check.hpp"
#include "portfolio/census.hpp"
#include "testing/brute_force.hpp"

#include <gtest/gtest.h>

namespace nogood {
namespace {

using count::Graph;
using Tally = std::map<std::vector<Value>, int>;

constexpr int draws = 6000;

/// Lopsided at every branch, with a hidden variable that fits some solutions more often than
/// others, and a total that the graph leaves out.
Problem lopsided() {
    Problem problem;
    const auto xs = problem.add_variables("x", 3, Domain::range(0, 3));
    const Expression extra = problem.atom("extra");
    const Expression slack = problem.add_variable("_slack", Domain::range(0, 3));
    problem.add(xs[0] <= xs[1]);
    problem.add(implies(extra, xs[2] < xs[1]));
    problem.add(slack * slack >= xs[0] + xs[2]);
    problem.add(problem.add_variable("total", Domain::range(0, 999)) == 90 * xs[0] + 7 * xs[2]);
    return problem;
}

/// Pearson's test, which one uniform sampler in a thousand fails. The bound is Wilson and
/// Hilferty's approximation.
bool looks_uniform(const Tally& tally, const testing::Projections& solutions) {
    const auto cells = static_cast<double>(solutions.size());
    double chi_square = 0;
    int total = 0;
    for (const std::vector<Value>& solution : solutions) {
        const int seen = tally.contains(solution) ? tally.at(solution) : 0;
        chi_square += std::pow(seen - draws / cells, 2) / (draws / cells);
        total += seen;
    }
    EXPECT_EQ(total, draws);
    const double spread = 2 / (9 * (cells - 1));
    return chi_square < (cells - 1) * std::pow(1 - spread + 3.09 * std::sqrt(spread), 3);
}

Tally tally_of(const Problem& problem, const SolveOptions& options,
               const std::vector<Shown>& seen) {
    Tally tally;
    Random random(options.seed);
    Census::take(problem, options)->sample({}, draws, random, [&](const Assignment& sample) {
        ++tally[project(problem, seen, sample)];
    });
    return tally;
}

TEST(Sampling, IsUniformOnWhatIsShown) {
    const Problem problem = lopsided();
    for (const SolveOptions& options : {SolveOptions{}, SolveOptions{.without = {"components"}}})
        EXPECT_TRUE(looks_uniform(tally_of(problem, options, problem.shown()),
                                  testing::shown_solutions(problem)));
}

TEST(Sampling, IsUniformAmongMoreSolutionsThanAWordHolds) {
    Problem problem;
    const Expression rung = problem.add_variable("rung", Domain::range(0, 2));
    for (const Expression& x : problem.add_variables("x", 5, Domain::range(0, 1 << 30)))
        problem.add(x != rung);
    const Expression y = problem.add_variable("y", Domain::range(0, 3));
    problem.add(rung + y <= 3);
    testing::Projections pairs;
    for (Value first = 0; first <= 2; ++first)
        for (Value second = 0; first + second <= 3; ++second)
            pairs.insert({first, second});
    EXPECT_TRUE(looks_uniform(tally_of(problem, {}, {{"", rung}, {"", y}}), pairs));
}

void draw_by_even_chances(const Graph& graph, count::Node node, Random& random,
                          Assignment& values) {
    if (graph.kind(node) == Graph::Kind::leaf) {
        const std::vector<Value> choices = graph.leaf(node).values.values();
        if (graph.leaf(node).variable < std::ssize(values))
            values[graph.leaf(node).variable] = choices[random.below(choices.size())];
    } else if (graph.kind(node) == Graph::Kind::sum) {
        draw_by_even_chances(graph, graph.children(node)[random.below(2)], random, values);
    } else {
        for (const count::Node child : graph.children(node))
            draw_by_even_chances(graph, child, random, values);
    }
}

TEST(Sampling, TestRejectsASamplerThatPicksEachBranchWithEqualChance) {
    const Problem problem = lopsided();
    const auto census = Census::take(problem, {}, {problem.find("total").value_or(0)});
    Tally tally;
    Random random(0);
    Assignment values(problem.variable_count());
    for (int drawn = 0; drawn < draws; ++drawn) {
        draw_by_even_chances(census->graph(), census->graph().root(), random, values);
        ++tally[project(problem, problem.shown(), values)];
    }
    EXPECT_FALSE(looks_uniform(tally, testing::shown_solutions(problem)));
}

} // namespace
} // namespace nogood
