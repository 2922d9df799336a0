// Tables, clauses, arithmetic and the global constraints, in the harness.

#include "harness.hpp"

namespace nogood::testing {
namespace {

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

PROPAGATOR(Gate, domain) {
    const auto scope = draw.variables(draw.between(2, 4), 2);
    return {either_table(draw), scope, draw.relation(scope.size(), draw.between(1, 9), 0.1)};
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
