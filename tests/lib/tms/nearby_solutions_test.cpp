// `implied` where values are tried on the constraints themselves: wide variables and long sums.

#include "reference.hpp"

#include "support/property.hpp"
#include "tms/nearby_solutions.hpp"

namespace nogood::tms {
namespace {

using Manner = NearbySolutions::Manner;

/// The atoms that sweeping these variables from one model shows to take both values.
LiteralSet swept_atoms(const Theory& theory, const Literals& premises,
                       const std::vector<Expression>& variables, Manner manner) {
    sat::Oracle oracle(theory.clauses());
    for (const Literal premise : premises)
        oracle.network().assume(premise);
    LiteralSet changed;
    if (!oracle.solve())
        return changed;
    NearbySolutions nearby(theory, oracle);
    for (const Expression& variable : variables)
        nearby.sweep(
            variable.variable(), manner, [](Literal) { return true; },
            [&](Literal literal) { changed.insert(Literal::of(literal.atom())); });
    return changed;
}

Expression random_link(Random& random, Problem& problem, const Expression& x, const Expression& y) {
    const Value number = random.between(0, 9);
    switch (random.below(7)) {
    case 0:
        return x * random.between(-2, 3) == y + number;
    case 1:
        return x + number < y;
    case 2:
        return abs(x - y) == number;
    case 3:
        return implies(problem.atom("a"), x / (y - number) == 1);
    case 4:
        return problem.atom("x", number) || (x + y) % 3 == 0;
    case 5:
        return problem.atom("a") || y >= 2 * number;
    default:
        std::vector<std::vector<Value>> rows(30);
        for (auto& row : rows)
            row = {random.between(0, 22), random.chance(0.05) ? any_value : random.between(0, 22)};
        return in_table({x, y}, make_relation(2, rows));
    }
}

PROPERTY(NearbySolutions, change_no_literal_that_is_entailed) {
    Random random = drawn_random();
    Problem problem;
    const Expression x = problem.add_variable("x", Domain::range(0, 19));
    const Expression y = problem.add_variable("y", Domain::range(0, 19));
    const Expression z = problem.add_variable("z", Domain::range(0, random.chance(0.5) ? 3 : 17));
    problem.add(random_link(random, problem, x, y));
    problem.add(random_link(random, problem, random.chance(0.5) ? x : y, z));
    for (Value value = 0; value <= 9; ++value)
        if (const auto atom = problem.find("x", value))
            problem.add(
                Expression(Operator::equivalent, {Expression::of_variable(*atom), x == value}));
    const Theory theory(problem);
    const Reference reference(theory);
    Literals premises = reference.all_literals();
    std::erase_if(premises,
                  [&](Literal one) { return !random.chance(one.is_positive() ? 0.01 : 0.1); });
    const LiteralSet entailed =
        reference.entailed(premises, reference.all_constraints()).value_or(LiteralSet{});
    for (const Manner manner : {Manner::alone, Manner::mending, Manner::walking})
        for (const Literal atom : swept_atoms(theory, premises, {x, y, z}, manner))
            RC_ASSERT(!entailed.contains(atom) && !entailed.contains(!atom));
}

TEST(NearbySolutions, reach_every_value_of_linked_variables_from_one_model) {
    constexpr Value count = 300;
    std::vector<std::vector<Value>> rows;
    rows.reserve(count);
    for (Value value = 0; value < count; ++value)
        rows.push_back({value, value * 7 % count});
    const Expression x = Expression::of_variable(0);
    const Expression y = Expression::of_variable(1);
    for (const Expression& link : {x + y == count - 1, x <= y, x >= y, abs(x - y) == 7,
                                   in_table({x, y}, make_relation(2, rows))}) {
        Problem problem;
        problem.add_variables("v", 2, Domain::range(0, count - 1));
        problem.add(link);
        EXPECT_EQ(swept_atoms(Theory(problem), {}, {x, y}, Manner::walking).size(), 2 * count);
    }
}

TEST(NearbySolutions, trade_one_term_of_a_long_sum_for_another) {
    Problem problem;
    const auto terms = problem.add_variables("x", 100, Domain::range(0, 1));
    problem.add(sum(terms) == 3);
    EXPECT_EQ(swept_atoms(Theory(problem), {}, terms, Manner::mending).size(), 200U);
}

PROPERTY(LongSums, imply_exactly_what_every_solution_has) {
    Random random = drawn_random();
    Problem problem;
    // Most variables have one value, so that the sum is long and its solutions can be listed.
    std::vector<Expression> variables = problem.add_variables("fixed", 33, Domain::range(1, 1));
    std::vector<Expression> terms = variables;
    variables = problem.add_variables("x", 4, Domain::range(0, random.between(1, 3)));
    variables.push_back(problem.atom("a"));
    const auto any = [&] { return variables[random.below(variables.size())]; };
    for (const Expression& variable : variables)
        terms.push_back(random.chance(0.7)   ? random.between(-3, 9) * variable
                        : random.chance(0.7) ? any() * variable
                                             : 6 / variable);
    random.shuffle(terms);
    const Expression bound = random.between(33, 50) + (random.chance(0.3) ? any() : 0);
    const Expression budget = random.chance(0.5) ? sum(terms) <= bound : sum(terms) == bound;
    problem.add(random.chance(0.2) ? budget || any() == 2 : budget);
    problem.add(any() <= any());
    Theory theory(problem);
    LiteralSet implied;
    make_truth_maintenance(theory, EngineKind::complete)->implied([&](Literal literal) {
        implied.insert(literal);
    });
    RC_ASSERT(implied == Reference(theory).entailed({}, {0, 1}).value_or(LiteralSet{}));
}

} // namespace
} // namespace nogood::tms
