// Long constraints cost work in proportion to their length. Work is counted, not timed.

#include "flatten/flatten.hpp"
#include "propagate/post.hpp"

#include <gtest/gtest.h>

namespace nogood::testing {
namespace {

using Variables = std::vector<Expression>;
using State = std::function<void(Problem&, const Variables&)>;

/// The work of propagating, and then fixing each variable in turn at its least value.
std::uint64_t work_of_descent(int count, const State& state) {
    Problem problem;
    state(problem, problem.add_variables("x", count, Domain::range(0, count)));
    Network network;
    post(network, flatten(problem), false);
    EXPECT_TRUE(network.propagate());
    for (VariableId x = 0; x < count; ++x) {
        network.store.trail.push_level();
        EXPECT_TRUE(network.apply({x, Operator::equal, network.store.min(x)}));
    }
    return network.store.ticks;
}

void expect_linear_growth(const State& state) {
    EXPECT_LT(work_of_descent(20'000, state), 15 * work_of_descent(2'000, state));
}

TEST(Growth, OfAChain) {
    expect_linear_growth([](Problem& problem, const Variables& x) {
        for (std::size_t next = 1; next < x.size(); ++next)
            problem.add(x[next - 1] < x[next]);
    });
}

TEST(Growth, OfCreepingBoundsIsBounded) {
    // The coefficients are too large for elimination to refute it.
    Problem problem;
    const auto x = problem.add_variables("x", 3, Domain::range(0, 20'000'000));
    problem.add(2'000'000'001 * x[0] + x[2] < 2'000'000'000 * x[1]);
    problem.add(x[1] <= x[0]);
    Network network;
    post(network, flatten(problem), false);
    network.propagate();
    EXPECT_LT(network.store.ticks, 20'000'000U);
}

// Cut one by one, these holes would copy 80 GB of intervals.
TEST(Growth, OfHoles) {
    constexpr Value count = 100'000;
    Problem problem;
    const Expression x = problem.add_variable("x", Domain::range(0, 4 * count));
    for (Value hole = 0; hole < 4 * count; hole += 4)
        problem.add(hole % 8 == 0 ? x != hole : !Expression::of_member(x, {hole, hole + 1}));
    EXPECT_EQ(flatten(problem).domains[0].size(), 4 * count + 1 - count * 3 / 2);
}

TEST(Growth, OfAMaximum) {
    expect_linear_growth([](Problem& problem, const Variables& x) {
        problem.add(Expression(Operator::maximum, x) == 1'000);
    });
}

TEST(Growth, OfAReifiedSum) {
    expect_linear_growth([](Problem& problem, const Variables& x) {
        problem.add({Operator::equivalent, {problem.atom("large"), sum(x) >= 1'000}});
    });
}

TEST(Growth, OfAnElement) {
    expect_linear_growth([](Problem& problem, const Variables& x) {
        const Expression index = problem.add_variable("i", Domain::range(0, std::ssize(x) - 1));
        problem.add(element(index, x) == 0);
    });
}

} // namespace
} // namespace nogood::testing
