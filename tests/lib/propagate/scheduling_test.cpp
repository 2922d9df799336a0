// Cumulative and disjunctive tasks, in the harness.

#include "harness.hpp"

namespace nogood::testing {
namespace {

PROPAGATOR(Cumulative, nothing) {
    const auto list = [&](Value high) {
        std::vector<Expression> items = draw.ranges(2, 0, high);
        items.emplace_back(draw.between(0, 2));
        return Expression(Operator::list, items);
    };
    return {Operator::cumulative, {list(3), list(2), list(2), draw.range(1, 2)}};
}

PROPERTY(Propagator, CumulativeKeepsEachTaskOffTheOthersCompulsoryParts) {
    static constexpr int tasks = 4;
    static constexpr Value capacity = 3;
    Draw draw;
    const std::vector<Expression> starts = draw.ranges(tasks, 0, 4);
    std::vector<Expression> lengths(tasks);
    std::ranges::generate(lengths, [&] { return draw.between(1, 4); });
    const std::vector<Expression> heights{1, 1, 2, draw.between(1, 3)};
    draw.problem.add({Operator::cumulative,
                      {{Operator::list, starts},
                       {Operator::list, lengths},
                       {Operator::list, heights},
                       capacity}});
    RC_LOG() << draw.problem;
    const auto expect = [&](const std::vector<Domain>& domains, const std::vector<Assignment>&) {
        const auto load_with = [&](int task, Value time) {
            Value load = 0;
            for (int other = 0; other < tasks; ++other)
                if (other == task || (domains[other].max() <= time &&
                                      time < domains[other].min() + lengths[other].constant()))
                    load += heights[other].constant();
            return load;
        };
        for (int task = 0; task < tasks; ++task)
            for (const Value start : {domains[task].min(), domains[task].max()})
                for (Value time = start; time < start + lengths[task].constant(); ++time)
                    RC_ASSERT(load_with(task, time) <= capacity);
    };
    const Walk walk(draw.problem, {.expect = expect}, draw.random);
}

PROPERTY(Propagator, EdgeFinding) {
    Draw draw;
    std::vector<Expression> starts;
    std::vector<Expression> lengths;
    for (int task = 0; task < 4; ++task) {
        const Value release = draw.between(-2, 3);
        starts.push_back(draw.range(release, release + draw.between(1, 6)));
        lengths.emplace_back(draw.between(1, 3));
    }
    draw.problem.add(
        {Operator::cumulative,
         {{Operator::list, starts}, {Operator::list, lengths}, {Operator::list, {1, 1, 1, 1}}, 1}});
    RC_LOG() << draw.problem;
    RC_ASSERT(std::holds_alternative<flat::Disjunctive>(flatten(draw.problem).constraints.back()));
    const Walk walk(draw.problem, {}, draw.random);
}

TEST(Propagator, EdgeFindingPutsATaskAfterASetAndBeforeOne) {
    for (const Value sign : {1, -1}) {
        // Two tasks of length 4 in a window of 10 leave no room for one of 3.
        const auto window = [&](Value release, Value deadline, Value length) {
            return sign > 0 ? Domain::range(release, deadline - length)
                            : Domain::range(-deadline, -release - length);
        };
        Network network;
        post(network,
             {.domains = {window(0, 10, 4), window(0, 10, 4), window(0, 30, 3)},
              .constraints = {flat::Disjunctive{{0, 1, 2}, {4, 4, 3}}}},
             false);
        EXPECT_TRUE(network.propagate());
        EXPECT_EQ(network.store.domain(2), window(8, 30, 3));
    }
}

TEST(Propagator, EdgeFindingLosesNothingAtTheLimitOfTime) {
    constexpr Value last = flat::Disjunctive::max_time - 1;
    Network network;
    post(network,
         {.domains = {Domain::range(last - 9, last - 5), Domain::range(-last, last)},
          .constraints = {flat::Disjunctive{{0, 1}, {1, last + last / 2}}}},
         false);
    EXPECT_TRUE(network.propagate());
    EXPECT_EQ(network.store.domain(1), Domain::range(-last, last)); // it may go before or after
}

TEST(Propagator, OverloadSeesTasksWithNoFixedPart) {
    for (const Value latest : {7, 8}) {
        Problem problem;
        const Expression starts(Operator::list,
                                problem.add_variables("s", 10, Domain::range(0, latest)));
        const auto each = [](Value value) {
            return Expression(Operator::list, std::vector<Expression>(10, value));
        };
        problem.add({Operator::cumulative, {starts, each(2), each(1), 2}});
        Network network;
        post(network, flatten(problem), false);
        EXPECT_EQ(network.propagate(), latest == 8);
    }
}

PROPAGATOR(EitherOrder, nothing) {
    const auto x = draw.variables(3, 6);
    const auto side = [&] {
        const auto kind = static_cast<Operator>(draw.between(
            static_cast<int>(Operator::less), static_cast<int>(Operator::greater_equal)));
        const Expression& left = x[draw.random.below(3)];
        const Expression& right = x[draw.random.below(3)];
        return Expression(kind, {left + draw.between(-2, 2), right});
    };
    const Expression first = side();
    return first || side();
}

PROPAGATOR(CumulativeInTurns, nothing) {
    const Expression starts(Operator::list, draw.ranges(3, 0, 4));
    const Expression lengths(Operator::list, {draw.between(0, 2), draw.between(1, 3), 1});
    return {Operator::cumulative,
            {starts,
             lengths,
             {Operator::list, {draw.between(1, 2), draw.range(2, 4), 3}},
             draw.range(2, 3)}};
}

} // namespace
} // namespace nogood::testing
