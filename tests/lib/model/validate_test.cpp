// What a problem refuses, in the words that the user gets.

#include "model/closed_rules.hpp"
#include "model/total_cost.hpp"
#include "model/validate.hpp"

#include <gtest/gtest.h>

namespace nogood {
namespace {

std::string refusal_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "accepted";
}

TEST(Validation, NamesWhatIsWrongWithAConstraint) {
    using enum Operator;
    Problem problem;
    const Expression x = problem.add_variable("x", Domain::range(-1, 1));
    const Expression row = problem.add_row_variable("v", make_relation(2, {{0, 1}}));
    const Expression none(list, {});
    const Expression one(list, {x});
    const RelationPointer moves = make_relation(3, {{0, 0, 0}});
    Expression deep = x;
    for (int level = 0; level <= max_expression_depth; ++level)
        deep = -deep;
    const std::vector<std::pair<Expression, std::string>> cases{
        {{lex_less, {one, none}}, "lex compares two lists of one length"},
        {{lex_less, {one, x}}, "lex is written"},
        {{regular, {one, 0, none}}, "each transition of regular"},
        {{regular, {one, x, none}, moves}, "the states of regular must be constants"},
        {{regular, {one, 0, none}, moves}, "accepted"},
        {{cumulative, {one, one, none, 1}}, "cumulative needs as many"},
        {{cumulative, {one, one, one, 1}}, "the lengths and heights of cumulative"},
        {!Expression(circuit, {x, x}), "circuit must stand alone"},
        {row == 1, "'v' holds a row"},
        {Expression::of_column(x.variable(), 0), "'x' is not row-valued"},
        {x == min_integer - 1, "the least integer is"},
        {deep, "an expression may nest at most"}};
    for (const auto& entry : cases)
        EXPECT_EQ(refusal_of([&] { problem.add(entry.first); }).substr(0, entry.second.size()),
                  entry.second);
}

TEST(Validation, RefusesIllFormedDeclarations) {
    Problem problem;
    const Expression x = problem.add_variable("x", {0, 1});
    EXPECT_THROW(problem.add_variable("low", {min_integer - 1}), Error);
    EXPECT_THROW(problem.add_row_variable("v", make_relation(1, {{any_value}})), Error);
    EXPECT_THROW(make_relation(2, {{1}}), Error);
    EXPECT_THROW(problem.atom("x"), Error);
    EXPECT_THROW(problem.show(x + 1), Error);
    EXPECT_THROW(problem.add_soft({{x}, {-1, 0}}), Error);
    EXPECT_THROW(problem.add_hypothesis({x.variable(), {-1, 0}}), Error);
    problem.add_soft({{x}, {max_integer, 0}});
    problem.add_soft({{!x}, {1, 0}});
    EXPECT_THROW(total_cost(problem), TooLarge);
}

TEST(Validation, LetsACycleOfRulesPassOnlyThroughWhatRises) {
    Problem problem;
    const Expression a = problem.atom("a");
    const Expression free = problem.atom("free");
    const Expression signed_number = problem.add_variable("n", Domain::range(-1, 1));
    problem.close({"a"});
    const auto is_allowed = [&](const Expression& body) {
        Problem with_rule = problem;
        with_rule.add({.formula = implies(body, a), .role = Role::rule});
        return refusal_of([&] { const ClosedRules rules(with_rule); }) == "accepted";
    };
    for (const Expression& body :
         {implies(free, a), a * 2 > 1, -a < 0, if_then_else(free, a, 0) >= 1})
        EXPECT_TRUE(is_allowed(body));
    for (const Expression& body :
         {implies(a, free), a * signed_number > 0, -a >= 0, if_then_else(a, free, 1) >= 1})
        EXPECT_FALSE(is_allowed(body));
}

} // namespace
} // namespace nogood
