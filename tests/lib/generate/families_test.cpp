#include "generate/coloring.hpp"
#include "generate/crossword.hpp"
#include "generate/golomb.hpp"
#include "generate/latin.hpp"
#include "generate/parity.hpp"
#include "generate/queens.hpp"
#include "generate/random_tables.hpp"
#include "generate/relop.hpp"
#include "generate/sampling.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"

#include <numeric>

namespace nogood::testing {
namespace {

bool is_connected(const Graph& graph) {
    std::set<int> reached{0};
    for (int round = 0; round < graph.vertex_count; ++round)
        for (const auto& [low, high] : graph.edges)
            if (reached.contains(low) || reached.contains(high))
                reached.insert({low, high});
    return std::ssize(reached) == graph.vertex_count;
}

PROPERTY(RandomGraph, IsSimpleAndConnected) {
    Random random = drawn_random();
    const int size = *rc::gen::inRange(1, 20);
    const double density = *rc::gen::element(0.0, 0.1, 0.5, 1.0);
    const Graph graph = random_connected_graph(size, density, random);
    RC_ASSERT(is_connected(graph));
    RC_ASSERT(std::set(graph.edges.begin(), graph.edges.end()).size() == graph.edges.size());
    for (const auto& [low, high] : graph.edges)
        RC_ASSERT(0 <= low && low < high && high < size);
    RC_ASSERT(density > 0 || std::ssize(graph.edges) == size - 1);
    RC_ASSERT(density < 1 || std::ssize(graph.edges) == size * (size - 1) / 2);
}

TEST(RandomGraph, HasTheExpectedDensityBeyondItsTree) {
    Random random(1);
    const Graph graph = random_connected_graph(1001, 0.09, random);
    EXPECT_NEAR(graph.edges.size(), 1000 + 0.09 * 1000 * 999 / 2, 800); // four deviations
}

TEST(Coloring, CountsAndMinimisesOnAFiveCycle) {
    const Graph cycle{5, {{0, 1}, {0, 4}, {1, 2}, {2, 3}, {3, 4}}};
    EXPECT_EQ(all_solutions(coloring_problem(cycle, 2)).size(), 0);
    EXPECT_EQ(all_solutions(coloring_problem(cycle, 3)).size(), 30);
    EXPECT_EQ(optimum(coloring_problem(cycle, {})), 3);
    EXPECT_EQ(optimum(coloring_problem({2, {}}, {})), 1);
    EXPECT_EQ(optimum(coloring_problem({}, {})), 0);
}

TEST(Relop, UsesAllSixComparisons) {
    Random random(1);
    const Problem problem = relop_problem(random_connected_graph(60, 0, random), 5, random);
    std::set<Operator> kinds;
    for (const Constraint& constraint : problem.constraints())
        kinds.insert(constraint.formula.kind());
    EXPECT_EQ(kinds.size(), 6);
}

PROPERTY(RandomTables, ModelBIsExactWhicheverRowsAreListed) {
    RandomTablesShape shape{.variables = 4, .values = 3, .arity = *rc::gen::inRange(1, 5)};
    const int tuples = std::vector{1, 3, 9, 27, 81}[shape.arity];
    const int forbidden = *rc::gen::inRange(0, tuples + 1);
    shape.tightness = 1.0 * forbidden / tuples;
    shape.set_density(1);
    const auto seed = *rc::gen::arbitrary<std::uint64_t>();
    const auto draw = [&](ListedRows listed) {
        Random random(seed);
        shape.listed = listed;
        return random_tables_problem(shape, random);
    };
    const Problem problem = draw(ListedRows::forbidden);
    std::set<std::vector<VariableId>> scopes;
    for (const Constraint& constraint : problem.constraints()) {
        scopes.insert(scope_of(constraint.formula));
        RC_ASSERT(std::ssize(constraint.formula.relation()->distinct_rows()) == forbidden);
    }
    RC_ASSERT(std::ssize(scopes) == (std::vector{1, 4, 6, 4, 1}[shape.arity]));
    RC_ASSERT(all_solutions(draw(ListedRows::allowed)) == all_solutions(problem));
    RC_ASSERT(all_solutions(draw(ListedRows::shorter)) == all_solutions(problem));
}

TEST(RandomTables, ModelRbHasTheSizesOfXuAndLi) {
    RandomTablesShape shape{.variables = 30};
    shape.set_model_rb(0.8, 2.78); // frb30-15
    EXPECT_EQ(shape.values, 15);
    EXPECT_EQ(shape.constraints, 284);
}

TEST(Queens, HasThePublishedCounts) {
    for (const auto& [size, count] : {std::pair{1, 1}, {3, 0}, {4, 2}, {5, 10}})
        EXPECT_EQ(all_solutions(queens_problem(size)).size(), count);
}

PROPERTY(Latin, HasACompletion) {
    Random random = drawn_random();
    const int size = *rc::gen::inRange(1, 8);
    RC_ASSERT(!all_solutions(latin_problem(size, std::min(size - 1, 2), random)).empty());
}

TEST(Latin, AnEmptySquareOfThreeHasTwelveCompletions) {
    Random random(1);
    EXPECT_EQ(all_solutions(latin_problem(3, 9, random)).size(), 12);
}

TEST(Parity, OneConstraintFixesTheParityOfItsVariables) {
    Random random(1);
    const auto solutions = all_solutions(parity_problem(4, 1, 4, random));
    std::set<Value> parities;
    for (const Assignment& solution : solutions)
        parities.insert(std::reduce(solution.begin(), solution.end()) % 2);
    EXPECT_EQ(solutions.size(), 8);
    EXPECT_EQ(parities.size(), 1);
}

TEST(Golomb, ShowsOnlyTheMarks) {
    EXPECT_EQ(shown_solutions(golomb_problem(3, 3)), (Projections{{0, 1, 3}, {0, 2, 3}}));
    EXPECT_EQ(shown_solutions(golomb_problem(3, 2)), Projections{});
    EXPECT_EQ(optimum(golomb_problem(2, {})), 1);
}

TEST(Crossword, RepeatsWordsUnlessToldNotTo) {
    const std::vector<std::string> words{"ab", "ac", "bd", "cd"};
    EXPECT_EQ(all_solutions(crossword_problem(open_grid(2, 2), words, false)).size(), 4);
    EXPECT_EQ(all_solutions(crossword_problem(open_grid(2, 2), words, true)).size(), 2);
    EXPECT_EQ(all_solutions(crossword_problem({".d", "##"}, words, false)).size(), 2);
    EXPECT_EQ(all_solutions(crossword_problem({"..."}, words, false)).size(), 0);
}

TEST(Generators, RefuseAbsurdSizes) {
    Random random(1);
    EXPECT_THROW(random_connected_graph(1'000'000, 0.5, random), TooLarge);
    EXPECT_THROW(golomb_problem(96, {}), TooLarge);
    EXPECT_THROW(open_grid(100'000, 100'000), TooLarge);
    EXPECT_THROW(random_tables_problem({30, 10, 12, 5, 0.5}, random), TooLarge);
}

} // namespace
} // namespace nogood::testing
