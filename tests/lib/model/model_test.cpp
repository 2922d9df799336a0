#include "model/check.hpp"
#include "model/validate.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

namespace nogood::testing {
namespace {

PROPERTY(Domain, AgreesWithSets) {
    const auto small = rc::gen::container<std::vector<Value>>(rc::gen::inRange<Value>(-9, 9));
    const auto left = *small;
    const auto right = *small;
    const std::set<Value> a(left.begin(), left.end());
    const std::set<Value> b(right.begin(), right.end());
    const Domain x = Domain::of_values(left);
    const Domain y = Domain::of_values(right);
    RC_ASSERT(x.values() == std::vector<Value>(a.begin(), a.end()));
    for (Value value = -10; value <= 10; ++value) {
        RC_ASSERT(x.intersect(y).contains(value) == (a.contains(value) && b.contains(value)));
        RC_ASSERT(x.unite(y).contains(value) == (a.contains(value) || b.contains(value)));
        RC_ASSERT(x.subtract(y).contains(value) == (a.contains(value) && !b.contains(value)));
    }
}

TEST(Relation, KeepsItsRowsWhileItsCodesWiden) {
    Relation relation(2);
    for (Value row = 0; row < 70'000; ++row)
        relation.add_row(std::vector<Value>{row, -row});
    for (const Value row : {0, 127, 128, 255, 256, 32'768, 69'999})
        EXPECT_EQ(relation.row(row), (std::vector<Value>{row, -row}));
    EXPECT_TRUE(relation.matches(std::vector<Value>{500, -500}));
    EXPECT_FALSE(relation.matches(std::vector<Value>{500, 500}));
}

TEST(Relation, MatchesStarsAndFindsRepeats) {
    const auto relation = make_relation(2, {{1, any_value}, {0, 0}, {1, any_value}});
    EXPECT_TRUE(relation->matches(std::vector<Value>{1, 9}));
    EXPECT_FALSE(relation->matches(std::vector<Value>{0, 9}));
    EXPECT_EQ(relation->distinct_rows(), (std::vector<std::uint32_t>{0, 1}));
}

TEST(Checker, DivisionTruncatesAndZeroFalsifiesTheNearestComparison) {
    const auto value = [](const Expression& expression) { return evaluate({}, expression, {}); };
    EXPECT_EQ(value(Expression(-7) / 2), -3);
    EXPECT_EQ(value(Expression(-7) % 2), -1);
    EXPECT_EQ(value(Expression(1) / 0 + 1 != 5), 0);
    EXPECT_EQ(value(!(Expression(1) / 0 == 5)), 1);
    EXPECT_EQ(value(if_then_else(1, 4, Expression(1) / 0)), 4);
    EXPECT_EQ(value(element(2, {5, 6}) != 0), 0);
}

TEST(Checker, CountsTheCircuitsOfFourNodes) {
    Problem problem;
    problem.add({Operator::circuit, problem.add_variables("next", 4, Domain::range(0, 3))});
    EXPECT_EQ(all_solutions(problem).size(), 6U + 4 * 2 + 6); // of two, three and four nodes
}

TEST(Problem, RefusesOverflowAndArithmeticOnSymbols) {
    Problem problem;
    const auto big = problem.add_variable("big", Domain::range(0, 4'000'000'000));
    const auto colour = problem.add_variable("colour", {problem.symbol("red")});
    EXPECT_NO_THROW(problem.add(big * 2'000'000'000 > 0));
    EXPECT_THROW(problem.add(big * big > 0), Error);
    EXPECT_NO_THROW(problem.add(colour != big));
    EXPECT_THROW(problem.add(colour < big), Error);
    EXPECT_THROW(problem.add_variable("big", {1}), Error);
}

TEST(Problem, OffersNoNameThatValuedAtomsHave) {
    Problem problem;
    problem.atom("v", 1);
    EXPECT_NE(problem.unused_name("v"), "v");
    EXPECT_EQ(problem.unused_name("w"), "w");
}

TEST(Problem, RefusesTheVariablesOfAnother) {
    const Expression foreign = Problem().add_variable("x", {0, 1});
    Problem problem;
    EXPECT_THROW(problem.add(foreign == 1), Error);
    EXPECT_THROW(problem.show(foreign), Error);
    EXPECT_THROW(problem.restrict(foreign.variable(), {0}), Error);
    EXPECT_THROW(problem.add_hypothesis({foreign.variable()}), Error);
    EXPECT_THROW(problem.add_variables("x", -1, {0}), Error);
}

PROPERTY(Range, CoversEveryValue) {
    const Problem drawn = *problems({.max_variables = 3, .objective = true});
    const Expression& expression = drawn.objective()->value;
    Problem free = drawn.without_constraints();
    free.set_objective({});
    const Range range = range_of(free, expression);
    for (const Assignment& assignment : all_solutions(free)) {
        const Value value = evaluate(free, expression, assignment);
        const bool inside = range.bounds.low <= value && value <= range.bounds.high;
        RC_ASSERT((value == undefined_value ? range.may_be_undefined : inside));
    }
}

TEST(RandomProblems, ReachSolubleAndInsolubleCases) {
    Random random(1);
    int soluble = 0;
    for (int draw = 0; draw < 300; ++draw)
        soluble += all_solutions(random_problem(random)).empty() ? 0 : 1;
    EXPECT_GT(soluble, 100);
    EXPECT_LT(soluble, 230);
}

TEST(Decimal, PrintsWithoutTrailingZeros) {
    EXPECT_EQ((Decimal{250, 3}).to_string(), "0.25");
    EXPECT_EQ((Decimal{3000, 2}).to_string(), "30");
    EXPECT_EQ((Decimal{0, 2}).to_string(), "0");
    EXPECT_THROW((Decimal{10, 0}).units_at(18), Error);
}

} // namespace
} // namespace nogood::testing
