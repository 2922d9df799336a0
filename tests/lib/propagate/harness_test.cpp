// Every propagator goes through one harness: on a random walk of removals and backtracking, it
// loses no solution, decides a fixed scope, is at a fixpoint, and is as strong as it claims.

#include "flatten/flatten.hpp"
#include "propagate/post.hpp"
#include "support/brute_force.hpp"
#include "support/property.hpp"
#include "support/random_problem.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

enum class Claim { nothing, bounds, domain };

struct WalkOptions {
    Claim claim = Claim::nothing;
    /// Asserts what a propagator that claims no consistency is there to prune, at each fixpoint.
    std::function<void(const std::vector<Domain>&, const std::vector<Assignment>& solutions)>
        expect;
    std::vector<flat::Disjunctive> disjunctives;
    /// Propagators may sit out, so a second propagation may find more.
    bool is_adaptive = false;
};

/// Draws one constraint over fresh variables.
class Draw {
public:
    Value between(Value low, Value high) { return random.between(low, high); }

    Expression range(Value low, Value high) { return add(Domain::range(low, high)); }
    /// Up to `size` values, in any of the store's forms but the widest.
    Expression variable(int size) {
        const Value step = random.chance(0.2) ? 50 : 1;
        std::vector<Value> values(between(1, 2 * size));
        for (Value& value : values)
            value = between(0, size - 1) * step - 1;
        return add(Domain::of_values(values));
    }
    std::vector<Expression> variables(int count, int size) {
        std::vector<Expression> result(count);
        std::ranges::generate(result, [&] { return variable(size); });
        return result;
    }
    std::vector<Expression> ranges(int count, Value low, Value high) {
        std::vector<Expression> result(count);
        std::ranges::generate(result, [&] { return range(between(low, low + 1), high); });
        return result;
    }

    /// Mostly over the domains of the first variables.
    RelationPointer relation(int arity, Value rows, double stars = 0) {
        auto result = std::make_shared<Relation>(arity);
        std::vector<Value> row(arity);
        for (; rows > 0; --rows) {
            for (int column = 0; column < arity; ++column) {
                const Domain& domain = problem.variable(column % problem.variable_count()).domain;
                row[column] = random.chance(stars)  ? any_value
                              : random.chance(0.03) ? 7
                                                    : domain.values()[random.below(domain.size())];
            }
            result->add_row(row);
        }
        return result;
    }

    Expression weighted_sum(const std::vector<Expression>& operands, Value weight) {
        std::vector<Expression> terms(operands.size());
        std::ranges::transform(operands, terms.begin(),
                               [&](const Expression& x) { return between(-weight, weight) * x; });
        return sum(terms);
    }

    Random random = drawn_random();
    Problem problem;

private:
    Expression add(Domain domain) {
        return problem.add_variable("x" + std::to_string(problem.variable_count()),
                                    std::move(domain));
    }
};

class Walk {
public:
    Walk(const Problem& problem, WalkOptions options, Random& random)
        : problem_(problem), options_(std::move(options)), random_(random) {
        flat::Problem flat = flatten(problem, {.tabulation_limit = 0, .keep_folded_keys = true});
        flat.disjunctives = options_.disjunctives;
        post(network_, flat, options_.is_adaptive);
        if (check(network_.propagate(), all_solutions(problem)))
            descend(all_solutions(problem));
    }

private:
    void descend(const std::vector<Assignment>& solutions) {
        Store& store = network_.store;
        for (int tries = 0; tries < 3 && steps_++ < 40; ++tries) {
            const auto x = static_cast<VariableId>(random_.below(problem_.variable_count()));
            const std::vector<Value> values = store.domain(x).values();
            constexpr std::array relations{Operator::equal, Operator::not_equal,
                                           Operator::less_equal, Operator::greater};
            flat::Literal literal{x, relations[random_.below(4)],
                                  values[random_.below(values.size())]};
            if (!store.has_bits(x) && literal.relation == Operator::not_equal)
                literal.relation = Operator::equal;
            std::vector<Assignment> left = solutions;
            std::erase_if(left, [&](const Assignment& one) { return !literal.holds_for(one[x]); });

            const std::vector<Domain> before = domains();
            store.trail.push_level();
            if (check(network_.apply(literal), left))
                descend(left);
            store.trail.pop_level();
            RC_ASSERT(domains() == before);
        }
    }

    std::vector<Domain> domains() const {
        std::vector<Domain> result(problem_.variable_count());
        for (VariableId x = 0; x < problem_.variable_count(); ++x)
            result[x] = network_.store.domain(x);
        return result;
    }

    bool check(bool consistent, const std::vector<Assignment>& solutions) {
        RC_ASSERT(consistent || solutions.empty());
        if (!consistent)
            return false;
        const std::vector<Domain> current = domains();
        const bool all_fixed =
            std::ranges::all_of(current, [](auto& one) { return one.size() == 1; });
        RC_ASSERT(!solutions.empty() || (options_.claim == Claim::nothing && !all_fixed));
        for (VariableId x = 0; x < problem_.variable_count(); ++x) {
            std::vector<Value> used(solutions.size());
            std::ranges::transform(solutions, used.begin(), [&](auto& one) { return one[x]; });
            const Domain supported = Domain::of_values(used);
            RC_ASSERT(supported.subtract(current[x]).empty());
            if (options_.claim == Claim::domain)
                RC_ASSERT(current[x].values() == supported.values());
            if (options_.claim == Claim::bounds)
                RC_ASSERT(current[x].min() == supported.min() &&
                          current[x].max() == supported.max());
        }
        if (options_.expect)
            options_.expect(current, solutions);
        if (options_.is_adaptive)
            return true;
        network_.store.touch_all();
        RC_ASSERT(network_.propagate());
        RC_ASSERT(domains() == current);
        return true;
    }

    const Problem& problem_;
    WalkOptions options_;
    Random& random_;
    Network network_;
    int steps_ = 0;
};

void check_propagator(Claim claim, const std::function<Expression(Draw&)>& make) {
    Draw draw;
    draw.problem.add(make(draw));
    RC_LOG() << draw.problem;
    const Walk walk(draw.problem, {claim}, draw.random);
}

#define PROPAGATOR(name, claim)                                                                    \
    Expression draw_##name(Draw& draw);                                                            \
    PROPERTY(Propagator, name) {                                                                   \
        check_propagator(Claim::claim, draw_##name);                                               \
    }                                                                                              \
    Expression draw_##name(Draw& draw)

Operator either_table(Draw& draw) {
    return draw.random.chance(0.5) ? Operator::in_table : Operator::not_in_table;
}

PROPAGATOR(BinaryArcs, domain) {
    const auto pair = draw.variables(2, 9);
    return {either_table(draw), pair, draw.relation(2, draw.between(0, 40), 0.03)};
}

PROPAGATOR(WideBinaryTable, domain) {
    const std::vector pair{draw.range(0, 140), draw.variable(5)};
    return {either_table(draw), pair, draw.relation(2, draw.between(0, 300), 0.002)};
}

PROPAGATOR(CompactTable, domain) {
    const auto scope = draw.variables(draw.between(3, 4), 6);
    return in_table(scope, draw.relation(scope.size(), draw.between(0, 300)));
}

PROPAGATOR(StarredTable, domain) {
    const auto scope = draw.variables(4, 5);
    return {either_table(draw), scope, draw.relation(4, draw.between(2, 150), 0.1)};
}

PROPAGATOR(TableOverSeveralWords, domain) {
    const std::vector scope{draw.range(0, draw.between(55, 70)), draw.range(0, 4),
                            draw.variable(4)};
    return in_table(scope, draw.relation(3, draw.between(0, 200), draw.between(0, 1) * 0.02));
}

PROPAGATOR(ForbiddenTable, domain) {
    const auto scope = draw.ranges(4, 0, 3);
    return not_in_table(scope, draw.relation(4, draw.between(0, 30)));
}

PROPAGATOR(Clause, domain) {
    std::vector<Expression> literals = draw.variables(draw.between(1, 5), 4);
    for (Expression& literal : literals)
        literal =
            Expression(static_cast<Operator>(draw.between(static_cast<int>(Operator::equal),
                                                          static_cast<int>(Operator::greater))),
                       {literal, draw.between(-1, 2)});
    return any_of(literals);
}

PROPAGATOR(Inequality, domain) {
    const Expression total = draw.weighted_sum(draw.variables(draw.between(1, 4), 5), 5);
    return total <= draw.between(-9, 9);
}

PROPAGATOR(InequalityOfHugeTerms, domain) {
    const auto scope = draw.ranges(3, -2, 1);
    const Expression left = draw.weighted_sum({scope[0], scope[1]}, 2'000'000'000'000'000'000);
    return left <= draw.weighted_sum({scope[2]}, 4'000'000'000'000'000'000);
}

Expression long_sum(Draw& draw) {
    std::vector<Expression> terms(10);
    for (Expression& term : terms)
        term = (2 * draw.between(-3, 3) + 1) * draw.range(0, &term == terms.data() ? 2 : 1);
    return sum(terms);
}

PROPAGATOR(LongInequality, domain) {
    const Expression total = long_sum(draw);
    return total <= draw.between(-15, 9);
}

PROPAGATOR(ReifiedLongInequality, domain) {
    const Expression total = long_sum(draw);
    const Expression comparison = total <= draw.between(-15, 9);
    return {Operator::equivalent, {draw.range(0, 1), comparison}};
}

PROPAGATOR(ReifiedLongEquation, nothing) {
    const Expression total = long_sum(draw);
    const Expression comparison = total == draw.between(-15, 9);
    return {Operator::equivalent, {draw.range(0, 1), comparison}};
}

PROPAGATOR(ShortEquation, domain) {
    const Expression total = draw.weighted_sum(draw.variables(draw.between(2, 3), 8), 2);
    return total == draw.between(-3, 3);
}

PROPAGATOR(Equation, nothing) {
    const Expression total = draw.weighted_sum(draw.variables(5, 4), 4);
    return total == draw.between(-5, 5);
}

PROPAGATOR(EquationOnBounds, bounds) {
    const Expression x = draw.range(0, 150);
    const Expression y = draw.range(0, 3);
    return x - 3 * y == draw.between(-5, 155);
}

PROPAGATOR(LinearNotEqual, domain) {
    const Expression total = draw.weighted_sum(draw.variables(draw.between(2, 3), 3), 2);
    return total != draw.between(-2, 2);
}

PROPAGATOR(ReifiedComparison, domain) {
    const auto pair = draw.variables(2, 5);
    const Expression left = pair[0] + draw.between(-1, 1);
    const Expression comparison = draw.random.chance(0.5) ? left == pair[1] : left < pair[1];
    return {Operator::equivalent, {draw.range(0, 1), comparison}};
}

PROPAGATOR(AllDifferent, domain) {
    std::vector<Expression> operands = draw.variables(draw.between(2, 5), 5);
    for (Expression& operand : operands)
        operand = operand + draw.between(0, 4) / 4;
    return all_different(operands);
}

PROPAGATOR(AllDifferentOverSeveralWords, domain) {
    std::vector<Expression> operands = draw.ranges(3, 0, 2);
    operands.push_back(draw.range(0, 66));
    return all_different(operands);
}

PROPAGATOR(AllDifferentOverManyWords, domain) {
    std::vector<Expression> operands = draw.ranges(3, 0, 2);
    operands.push_back(draw.range(0, 260));
    return all_different(operands);
}

PROPERTY(Propagator, AdaptiveAllDifferent) {
    Draw draw;
    draw.problem.add(all_different(draw.ranges(5, 0, draw.between(3, 5))));
    RC_LOG() << draw.problem;
    const Walk walk(draw.problem, {.is_adaptive = true}, draw.random);
}

/// One huge range takes the matching away, and leaves the count of each interval.
PROPERTY(Propagator, HallIntervals) {
    Draw draw;
    std::vector<Expression> operands(draw.between(3, 6));
    for (Expression& operand : operands) {
        const Value low = draw.between(0, 2);
        operand = draw.range(low, low + draw.between(1, 3));
    }
    Problem small = draw.problem;
    small.add(all_different(operands));
    operands.push_back(draw.range(0, 1'000'000'000'000));
    draw.problem.add(all_different(operands));
    RC_LOG() << draw.problem;
    Network network;
    post(network, flatten(draw.problem), false);
    const bool is_soluble = !all_solutions(small).empty();
    RC_TAG(is_soluble);
    RC_ASSERT(network.propagate() == is_soluble);
}

PROPAGATOR(Element, domain) {
    const auto items = draw.variables(3, 4);
    const Expression index = draw.variable(5);
    return draw.variable(4) == element(index, items);
}

PROPAGATOR(Extremum, bounds) {
    const Operator kind = draw.random.chance(0.5) ? Operator::minimum : Operator::maximum;
    const Expression result = draw.range(-1, draw.between(0, 8));
    // Too many combinations to tabulate.
    return result == Expression(kind, {draw.range(0, 4), draw.range(1, 5), draw.range(-2, 3)});
}

PROPAGATOR(ExtremumWithHolesAndRepeats, nothing) {
    const Operator kind = draw.random.chance(0.5) ? Operator::minimum : Operator::maximum;
    const std::vector<Expression> scope = draw.variables(5, 5);
    std::vector<Expression> operands(draw.between(1, 6));
    for (Expression& operand : operands)
        operand = scope[draw.random.below(scope.size())];
    return scope[0] == Expression(kind, operands);
}

PROPAGATOR(Arithmetic, nothing) {
    constexpr std::array kinds{Operator::multiply, Operator::divide, Operator::remainder,
                               Operator::power};
    const Expression left = draw.range(-5, draw.between(-2, 6));
    const Expression right = draw.random.chance(0.2) ? left : draw.range(-2, 4);
    const Expression result = draw.variable(9);
    return result == Expression(kinds[draw.random.below(4)], {left, right});
}

PROPERTY(Propagator, ArithmeticBoundsTheLastOpenVariable) {
    constexpr std::array kinds{Operator::multiply, Operator::divide, Operator::power};
    Draw draw;
    const Expression operation(kinds[draw.random.below(3)], {draw.range(-4, 6), draw.range(1, 4)});
    draw.problem.add(draw.range(-9, draw.between(0, 20)) == operation);
    RC_LOG() << draw.problem;
    const auto expect = [](const std::vector<Domain>& domains,
                           const std::vector<Assignment>& solutions) {
        if (std::ranges::count(domains, 1U, &Domain::size) < 2)
            return;
        for (std::size_t x = 0; x < domains.size(); ++x)
            for (const Value bound : {domains[x].min(), domains[x].max()})
                RC_ASSERT(
                    std::ranges::any_of(solutions, [&](auto& one) { return one[x] == bound; }));
    };
    const Walk walk(draw.problem, {.expect = expect}, draw.random);
}

PROPAGATOR(KeyEquality, domain) {
    const Expression plain = draw.range(0, draw.between(1, 4));
    const auto rows = [&](const char* name, Value most) {
        const auto relation = draw.relation(4, draw.between(1, most));
        return draw.problem.add_row_variable(name, relation).variable();
    };
    const VariableId v = rows("v", 90);
    const auto cell = &Expression::of_column;
    if (draw.random.chance(0.3))
        return cell(v, 1) == plain;
    const VariableId w = rows("w", 5);
    Expression keys = cell(v, 0) == cell(w, 1);
    if (draw.random.chance(0.5))
        keys = keys && cell(w, 0) == cell(v, 2);
    return draw.random.chance(0.5) ? keys : keys && cell(v, 3) < cell(w, 2);
}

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

/// A disjunctive is advice beside its constraints, so it goes through the walk by another door.
PROPERTY(Propagator, EdgeFinding) {
    Draw draw;
    flat::Disjunctive disjunctive;
    for (VariableId task = 0; task < 4; ++task) {
        const Value release = draw.between(-2, 3);
        const Expression start = draw.range(release, release + draw.between(1, 6));
        disjunctive.starts.push_back(task);
        disjunctive.lengths.push_back(draw.between(1, 3));
        for (VariableId other = 0; other < task; ++other)
            draw.problem.add(start + disjunctive.lengths[task] <= Expression::of_variable(other) ||
                             Expression::of_variable(other) + disjunctive.lengths[other] <= start);
    }
    RC_LOG() << draw.problem;
    const Walk walk(draw.problem, {.disjunctives = {disjunctive}}, draw.random);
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
              .disjunctives = {{{0, 1, 2}, {4, 4, 3}}}},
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
          .disjunctives = {{{0, 1}, {1, last + last / 2}}}},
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

PROPAGATOR(Count, domain) {
    std::vector<Expression> tests = draw.variables(draw.between(2, 5), 4);
    for (Expression& test : tests)
        test = draw.random.chance(0.5) ? test == draw.between(-1, 2) : test > draw.between(-1, 1);
    const auto kind = static_cast<Operator>(
        draw.between(static_cast<int>(Operator::equal), static_cast<int>(Operator::greater_equal)));
    return {kind, {sum(tests), draw.between(0, 3)}};
}

PROPAGATOR(Circuit, nothing) {
    return {Operator::circuit, draw.variables(draw.between(2, 5), 6)};
}

PROPERTY(Propagator, CircuitLetsNoChainCloseBeforeItHasEveryNode) {
    static constexpr Value nodes = 5;
    Draw draw;
    std::vector<Expression> successors;
    for (Value node = 0; node < nodes; ++node) {
        successors.push_back(draw.range(0, nodes - 1));
        draw.problem.add(successors.back() != node);
    }
    draw.problem.add({Operator::circuit, successors});
    const auto expect = [](const std::vector<Domain>& domains, const std::vector<Assignment>&) {
        for (Value head = 0; head < nodes; ++head) {
            Value tail = head;
            Value length = 1;
            for (; length < nodes && domains[tail].size() == 1; ++length)
                tail = domains[tail].min();
            RC_ASSERT(length == nodes || !domains[tail].contains(head));
        }
    };
    const Walk walk(draw.problem, {.expect = expect}, draw.random);
}

PROPAGATOR(Lex, domain) {
    const int length = draw.between(1, 3);
    const auto list = [&] { return Expression(Operator::list, draw.variables(length, 3)); };
    return {draw.random.chance(0.5) ? Operator::lex_less : Operator::lex_less_equal,
            {list(), list()}};
}

PROPAGATOR(Regular, domain) {
    const Expression word(Operator::list, draw.ranges(4, 0, 2));
    return {Operator::regular, {word, 1, {Operator::list, {2}}}, draw.relation(3, 8)};
}

PROPAGATOR(Predicate, nothing) {
    return satisfies([](Value a, Value b) { return (a * 7 + b) % 3 == 0; }, draw.range(0, 9),
                     draw.range(0, 30)) ||
           draw.range(0, 1);
}

} // namespace
} // namespace nogood::testing
