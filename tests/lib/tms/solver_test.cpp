// The complete engine's way to the solver: selectors, values, cores and short steps.

#include "reference.hpp"

#include "model/check.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"
#include "tms/minimal_sets.hpp"
#include "tms/solver/possible_values.hpp"

namespace nogood::tms {
namespace {

PROPERTY(Selectors, switch_any_constraint_on_and_off) {
    const Problem problem = *testing::problems({.max_variables = 4, .predicates = true});
    Random random = drawn_random();
    std::vector<Formulas> groups;
    for (const Constraint& constraint : problem.constraints())
        groups.push_back({constraint.formula});
    AssumingSolver solver(problem.without_constraints(), nullptr, groups);
    for (const Assignment& values : testing::all_solutions(problem.without_constraints())) {
        AssumingSolver::Assumptions assumptions;
        bool is_allowed = true;
        for (int group = 0; group < std::ssize(groups); ++group) {
            const bool is_on = random.chance(0.5);
            assumptions.push_back(is_on ? solver.selector(group) : !solver.selector(group));
            is_allowed = is_allowed && (!is_on || holds(problem, groups[group][0], values));
        }
        for (VariableId x = 0; x < problem.variable_count(); ++x)
            assumptions.push_back({x, Operator::equal, values[x]});
        RC_ASSERT(solver.solve(assumptions) == is_allowed);
    }
}

/// Of the first variable. `work` gains what it took to find them.
Domain values_of_first(const Problem& problem, const AssumingSolver::Assumptions& assumptions,
                       double& work) {
    AssumingSolver solver(problem);
    Domain found;
    if (solver.solve(assumptions))
        find_possible_values(solver, assumptions, std::array{0}, Detail::every_value,
                             [&](VariableId, const Domain& values) { found = values; });
    work += solver.work();
    return found;
}

Expression random_term(Random& random, const Formulas& variables, int depth) {
    using enum Operator;
    const auto next = [&] { return random_term(random, variables, depth - 1); };
    if (depth == 0 || random.chance(0.2))
        return random.chance(0.25) ? random.between(-9, 40)
                                   : variables[random.below(variables.size())];
    switch (random.below(10)) {
    case 0:
        return next() * random.between(-3, 5);
    case 1:
        return {random.chance(0.5) ? divide : remainder, {next(), random.between(-1, 12)}};
    case 2:
        return random.chance(0.5) ? abs(next()) : -next();
    case 3:
        return nogood::if_then_else(next() < next(), next(), next());
    default:
        const std::array kinds{add, add, subtract, minimum, maximum, multiply, divide};
        return {kinds[random.below(kinds.size())], {next(), next()}};
    }
}

Expression random_test(Random& random, const Formulas& variables, int depth) {
    const auto term = [&] { return random_term(random, variables, 2); };
    const auto kind_from = [&](Operator first, Operator last) {
        return static_cast<Operator>(
            random.between(static_cast<int>(first), static_cast<int>(last)));
    };
    if (depth > 0 && random.chance(0.4))
        return {kind_from(Operator::logical_and, Operator::equivalent),
                {random_test(random, variables, depth - 1),
                 !random_test(random, variables, depth - 1)}};
    if (random.chance(0.1))
        return all_different({term(), term(), term()});
    if (random.chance(0.1))
        return Expression::of_member(term(), Domain::range(-20, 60).subtract({17}));
    return {kind_from(Operator::equal, Operator::greater_equal), {term(), term()}};
}

PROPERTY(WideValues, are_exactly_those_of_the_solutions) {
    Random random = drawn_random();
    Problem problem;
    const Formulas variables{problem.add_variable("x", Domain::range(-10, 89).subtract({70})),
                             problem.add_variable("a", Domain::range(random.between(-3, 0), 9)),
                             problem.add_variable("b", Domain::range(0, random.between(1, 9)))};
    if (random.chance(0.4))
        problem.add(variables[0] == variables[1] * random.between(1, 10) + variables[2]);
    problem.add(random_test(random, variables, 2));
    const flat::Literal premise{static_cast<VariableId>(random.below(3)),
                                random.chance(0.5) ? Operator::not_equal : Operator::greater,
                                random.between(-5, 7)};
    std::vector<Value> expected;
    for (const Assignment& solution : testing::all_solutions(problem))
        if (premise.holds_for(solution[premise.variable]))
            expected.push_back(solution[0]);
    double work = 0;
    RC_ASSERT(values_of_first(problem, {premise}, work) == Domain::of_values(expected));
}

PROPERTY(WideValues, of_a_total_are_exactly_its_sums) {
    Random random = drawn_random();
    Problem problem;
    const Expression total =
        problem.add_variable("total", Domain::range(-200, 900).subtract({300}));
    const Formulas options = problem.add_variables("option", 7, Domain::range(0, 1));
    const auto any = [&] { return options[random.below(options.size())]; };
    Formulas prices;
    for (const Expression& option : options)
        prices.push_back(random.between(-20, 120) * (random.chance(0.2) ? option * any() : option));
    const Expression rule = implies(any(), !any());
    problem.add(total == sum(prices));
    problem.add(rule);
    std::vector<Value> expected;
    Problem choices = problem.without_constraints();
    choices.restrict(0, {0});
    for (const Assignment& values : testing::all_solutions(choices))
        if (holds(problem, rule, values) && values[1] == 1)
            expected.push_back(evaluate(problem, sum(prices), values));
    double work = 0;
    RC_ASSERT(values_of_first(problem, {{1, Operator::equal, 1}}, work) ==
              Domain::of_values(expected).subtract({300}));
}

TEST(WideValues, take_little_work_if_the_answer_is_short) {
    constexpr Value top = 1'000'000'000;
    const Expression x = Expression::of_variable(0);
    const Expression y = Expression::of_variable(1);
    const Expression z = Expression::of_variable(2);
    const std::vector<std::pair<Expression, Domain>> cases{
        {x < y, Domain::range(0, top - 1)},
        {x + y == top + 5, Domain::range(5, top)},
        {x == 100 * y + z && z < 100, Domain::range(0, top)},
        {x == 7 * y + z && z < 7 && x > 4, Domain::range(5, top)},
        {y == x / 60 && z == x % 60, Domain::range(0, top)},
        {x == y + z && y <= 7000 && z <= 9000, Domain::range(0, 16'000)},
        {abs(x - y) >= 300 && y == 5000, Domain::range(0, top).subtract(Domain::range(4701, 5299))},
        {all_different({x, y, z}) && y == 7, Domain::range(0, top).subtract({7})}};
    for (const auto& [formula, expected] : cases) {
        Problem problem;
        problem.add_variables("v", 3, Domain::range(0, top));
        problem.add(formula);
        double work = 0;
        EXPECT_EQ(values_of_first(problem, {}, work), expected);
        EXPECT_LT(work, 5000);
    }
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
    Theory theory(problem, Translation::lean);
    LiteralSet implied;
    make_truth_maintenance(theory, EngineKind::complete)->implied([&](Literal literal) {
        implied.insert(literal);
    });
    RC_ASSERT(implied == Reference(theory).entailed({}, {0, 1}).value_or(LiteralSet{}));
}

TEST(SolverCores, blame_just_the_premises_that_overspend_a_budget) {
    constexpr Value budget = 20'000;
    Random random(1);
    Problem problem;
    std::map<Literal, Value> prices;
    Formulas terms;
    Literals chosen;
    for (std::uint32_t atom = 1; atom <= 100; ++atom) {
        const Value price = prices[Literal::of(atom)] = random.between(300, 900);
        terms.push_back(price * problem.atom("option" + std::to_string(atom)));
        if (atom % 2 == 0)
            chosen.push_back(Literal::of(atom));
    }
    problem.add(sum(terms) <= budget);
    const Literals conflict =
        minimal_conflict(Theory(problem, Translation::lean), chosen).value_or(Literals{});
    Value spent = 0;
    for (const Literal option : conflict)
        spent += prices[option];
    EXPECT_GT(spent, budget);
    for (const Literal option : conflict)
        EXPECT_LE(spent - prices[option], budget);
}

TEST(SolverCores, reach_what_only_presolve_refutes) {
    Problem problem;
    const auto pigeons = problem.add_variables("pigeon", 14, Domain::range(1, 13));
    for (std::size_t one = 0; one < pigeons.size(); ++one)
        for (std::size_t other = 0; other < one; ++other)
            problem.add(pigeons[one] != pigeons[other]);
    problem.add(problem.atom("spare"));
    const auto core = minimal_core(Theory(problem, Translation::lean), {});
    EXPECT_EQ(core.value_or(Indices{}).size(), 14U * 13 / 2);
}

TEST(ShortSteps, go_through_a_lemma_that_propagation_misses) {
    Problem problem;
    Formulas lemmas{problem.atom("start")};
    for (int stage = 0; stage < 6; ++stage) {
        const Expression either = problem.atom("case" + std::to_string(stage));
        const Expression next = problem.atom("lemma" + std::to_string(stage));
        problem.add(implies(lemmas.back() && either, next));
        problem.add(implies(lemmas.back() && !either, next));
        lemmas.push_back(next);
    }
    Theory theory(problem, Translation::lean);
    const auto system = make_truth_maintenance(theory, EngineKind::complete);
    system->premises().assume(theory.literal(lemmas.front()));
    const Proof proof = prove(*system, theory.literal(lemmas.back()));
    EXPECT_EQ(proof.steps.size(), lemmas.size());
    for (const Proof::Step& step : proof.steps)
        EXPECT_EQ(step.justification.constraints.size(), step.justification.is_premise ? 0U : 2U);
}

} // namespace
} // namespace nogood::tms
