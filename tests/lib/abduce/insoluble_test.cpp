// Theories without an explanation, and theories that abduction refuses.

#include "abduce/abduce.hpp"
#include "abduce/obstacle.hpp"

#include <gtest/gtest.h>

namespace nogood::abduce {
namespace {

TEST(Insoluble, AHeuristicProvesItIfPropagationDoes) {
    Problem problem;
    const Expression a = problem.atom("a");
    const Expression b = problem.atom("b");
    problem.add_hypothesis({a.variable()});
    problem.add_hypothesis({b.variable()});
    problem.add({.formula = a && b, .role = Role::goal});
    problem.add({.formula = !(a && b), .role = Role::nogood});
    Statistics statistics;
    const Options options{.method = Method::breakout, .start = Start::lp};
    const Answer answer = find_cheapest(horn_theory(problem), options, statistics);
    EXPECT_TRUE(answer.is_proved && !answer.best);
}

TEST(Insoluble, OneNogoodIsBlamedIfTheFactsBreakSeveral) {
    Problem problem;
    const Expression a = problem.atom("a");
    problem.add({.formula = a, .role = Role::fact});
    problem.add({.formula = !a, .role = Role::nogood});
    problem.add({.formula = !(a && a), .role = Role::nogood});
    EXPECT_EQ(blocking_nogoods(horn_theory(problem)), std::vector{1});
}

TEST(Insoluble, AnAtomThatCannotBeTrueExplainsNothing) {
    const auto is_explained = [](const std::function<void(Problem&, VariableId)>& declare) {
        Problem problem;
        const Expression a = problem.atom("a");
        problem.add({.formula = a, .role = Role::goal});
        declare(problem, a.variable());
        Statistics statistics;
        return find_cheapest(horn_theory(problem), {}, statistics).best.has_value();
    };
    EXPECT_TRUE(is_explained([](Problem& problem, VariableId a) { problem.restrict(a, {1}); }));
    EXPECT_FALSE(is_explained([](Problem& problem, VariableId a) {
        problem.add_hypothesis({a});
        problem.restrict(a, {0});
    }));
    EXPECT_FALSE(is_explained([](Problem& problem, VariableId a) {
        problem.add_hypothesis({.atom = a, .probability = Decimal{0, 0}});
    }));
}

TEST(Refused, IsWhatForwardChainingWouldMisread) {
    Problem plain;
    const Expression a = plain.atom("a");
    const Expression b = plain.atom("b");
    plain.add(implies(a, b));
    EXPECT_NO_THROW(horn_theory(plain));
    Problem closed = plain;
    closed.close({"b"});
    EXPECT_THROW(horn_theory(closed), Error);
    Problem with_objective = plain;
    with_objective.minimize(a);
    EXPECT_THROW(horn_theory(with_objective), Error);
    Problem with_denied_goal = plain;
    with_denied_goal.add({.formula = !a, .role = Role::goal});
    EXPECT_THROW(horn_theory(with_denied_goal), Error);
}

} // namespace
} // namespace nogood::abduce
