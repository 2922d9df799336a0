#include "encode/clauses.hpp"

#include "model/check.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace nogood::testing {
namespace {

using PartialModel = std::vector<int>; // by atom: 1, -1, or 0 if open

int sign_in(const PartialModel& model, int literal) {
    return literal > 0 ? model[literal - 1] : -model[-literal - 1];
}

void make_true(PartialModel& model, int literal) {
    model[std::abs(literal) - 1] = literal > 0 ? 1 : -1;
}

/// Davis, Logemann and Loveland's search. On success, what is left open may be anything.
bool extend_model(const Cnf& cnf, PartialModel& model) {
    int choice = 0;
    for (bool has_changed = true; std::exchange(has_changed, false);) {
        choice = 0;
        int open = 0;
        int last_open = 0;
        bool is_satisfied = false;
        for (const int literal : cnf.literals) {
            if (literal != 0) {
                is_satisfied |= sign_in(model, literal) > 0;
                if (sign_in(model, literal) == 0 && std::exchange(last_open, literal) != literal)
                    ++open;
                continue;
            }
            if (!is_satisfied && open == 0)
                return false;
            if (!is_satisfied && open == 1)
                make_true(model, last_open);
            has_changed |= !is_satisfied && open == 1;
            choice = is_satisfied ? choice : last_open;
            open = last_open = 0;
            is_satisfied = false;
        }
    }
    for (const int literal : {choice, -choice}) {
        PartialModel tried = model;
        if (literal != 0)
            make_true(tried, literal);
        if (literal == 0 || extend_model(cnf, tried)) {
            model = tried;
            return true;
        }
    }
    return false;
}

/// A model in which the original variables have these values, if there is one.
std::optional<Assignment> model_for(const Problem& problem, const Cnf& cnf,
                                    const Assignment& values) {
    PartialModel model(cnf.atoms.variable_count());
    for (VariableId id = 0; id < problem.variable_count(); ++id) {
        const std::vector<Value> all = problem.variable(id).domain.values();
        make_true(model, cnf.value_literals[id][std::ranges::find(all, values[id]) - all.begin()]);
    }
    if (!extend_model(cnf, model))
        return std::nullopt;
    Assignment truths(model.size());
    std::ranges::transform(model, truths.begin(), [](int sign) { return sign > 0; });
    return truths;
}

void require_faithful(const Problem& problem, const Cnf& cnf, const Assignment& values) {
    const std::optional<Assignment> model = model_for(problem, cnf, values);
    const auto is_met = [&](const Constraint& c) { return holds(problem, c.formula, values); };
    RC_ASSERT(model.has_value() == std::ranges::all_of(problem.constraints(), is_met));
    if (!model)
        return;
    if (problem.objective())
        RC_ASSERT(evaluate(cnf.atoms, cnf.atoms.objective()->value, *model) ==
                  evaluate(problem, problem.objective()->value, values));

    // What is printed: the true atoms `x=3`, and every other item.
    std::vector<Value> printed;
    for (const auto& [name, value] : cnf.atoms.shown()) {
        const Value result = evaluate(cnf.atoms, value, *model);
        const Variable* atom = name.empty() ? &cnf.atoms.variable(value.variable()) : nullptr;
        if (!atom || !atom->atom_value)
            printed.push_back(result);
        else if (result == 1)
            printed.push_back(problem.variable(*problem.find(atom->name)).rows
                                  ? values[*problem.find(atom->name)]
                                  : *atom->atom_value);
    }
    RC_ASSERT(printed == project(problem, problem.shown(), values));
}

ClauseStyle any_clause_style() {
    return *rc::gen::element(ClauseStyle::positive, ClauseStyle::negative, ClauseStyle::shortest);
}

PROPERTY(Clauses, HaveAModelForExactlyTheSolutions) {
    const Problem problem = *problems(
        {.max_variables = 4, .predicates = true, .objective = *rc::gen::arbitrary<bool>()});
    const Cnf cnf = to_cnf(problem, any_clause_style());
    Problem unconstrained = problem.without_constraints();
    unconstrained.set_objective(std::nullopt);
    for (const Assignment& values : all_solutions(unconstrained))
        require_faithful(problem, cnf, values);

    PartialModel model(cnf.atoms.variable_count());
    const bool has_model = extend_model(cnf, model);
    Problem decided = problem;
    decided.set_objective(std::nullopt);
    RC_ASSERT(has_model == !all_solutions(decided).empty());
}

Expression wide_formula(Random& random, const std::vector<Expression>& leaves, int depth) {
    if (depth == 0)
        return leaves[random.below(leaves.size())];
    constexpr std::array kinds{Operator::logical_and, Operator::logical_or, Operator::logical_xor,
                               Operator::implies,     Operator::equivalent, Operator::logical_not};
    const std::size_t choice = random.below(kinds.size());
    std::vector<Expression> operands(choice < 3 ? random.between(1, 4) : choice < 5 ? 2 : 1);
    for (Expression& operand : operands)
        operand = wide_formula(random, leaves, depth - 1);
    return {kinds[choice], operands};
}

PROPERTY(Clauses, SplitAWideFormulaFaithfully) {
    Random random = drawn_random();
    Problem problem;
    std::vector<Expression> leaves(10);
    for (Expression& atom : leaves)
        atom = problem.atom("a" + std::to_string(problem.variable_count()));
    const auto x = problem.add_variables("x", 8, Domain::range(0, 5));
    const RelationPointer rows = make_relation(2, {{0, 1}, {2, 2}, {3, 0}, {5, 5}, {1, 4}});
    if (random.chance(0.6))
        leaves.insert(leaves.end(), {x[0] < x[1], x[2] == 3, in_table({x[3], x[4]}, rows),
                                     not_in_table({x[5], x[6]}, rows), x[7] % 2, x[1] != x[7]});
    problem.add(wide_formula(random, leaves, 3));
    const Cnf cnf =
        to_cnf(problem, random.chance(0.5) ? ClauseStyle::negative : ClauseStyle::shortest);
    Assignment values(problem.variable_count());
    for (int trial = 0; trial < 4; ++trial) {
        for (VariableId id = 0; id < problem.variable_count(); ++id)
            values[id] = random.between(0, problem.variable(id).domain.max());
        require_faithful(problem, cnf, values);
    }
}

PROPERTY(Clauses, ShareTwoValuedVariablesWithTheCompactEncoder) {
    Random random = drawn_random();
    Problem problem;
    std::vector<Expression> terms;
    Assignment values;
    for (int index = 0; index < 13; ++index) {
        const std::string name = "x" + std::to_string(index);
        const Expression x =
            index % 2 == 0 ? problem.atom(name) : problem.add_variable(name, {-1, 1});
        terms.push_back(random.between(1, 2) * x);
        values.push_back(problem.variable(index).domain.values()[random.below(2)]);
    }
    problem.add(sum(terms) == evaluate(problem, sum(terms), values) + random.between(0, 1));
    require_faithful(problem, to_cnf(problem, ClauseStyle::shortest), values);
}

TEST(Clauses, CountOnlyTheForbiddenPairsOfTheNegativeTranslation) {
    Problem problem;
    const auto x = problem.add_variables("x", 2, Domain::range(1, 200));
    problem.add(x[0] != x[1]);
    const Cnf cnf = to_cnf(problem, ClauseStyle::negative, SizeLimit(3000));
    std::vector<int> wanted;
    for (int value = 1; value <= 200; ++value)
        wanted.insert(wanted.end(), {-value, -200 - value, 0});
    EXPECT_EQ(std::vector(cnf.literals.end() - std::ssize(wanted), cnf.literals.end()), wanted);
    EXPECT_EQ(std::ranges::count(cnf.origins, ClauseOrigin::Kind::constraint, &ClauseOrigin::kind),
              200);
}

TEST(Clauses, GiveAValueTheAtomThatTheProblemHasForIt) {
    Problem problem;
    problem.atom("x", 3);
    problem.add_variable("x", {1, 2, 3});
    problem.atom("x", 1);
    const Cnf cnf = to_cnf(problem, ClauseStyle::negative);
    EXPECT_EQ(cnf.value_literals, (std::vector<std::vector<int>>{{-1, 1}, {2, 3, 1}, {-2, 2}}));
    EXPECT_EQ(cnf.atoms.variable_count(), 3);
    EXPECT_EQ(cnf.atoms.find("x", 2), 2);
}

TEST(Clauses, ALadderAllowsOneValue) {
    Problem problem;
    problem.add_variable("x", Domain::range(1, 40));
    const Cnf cnf = to_cnf(problem, ClauseStyle::shortest);
    EXPECT_LT(cnf.origins.size(), 4U * 40);
    for (int first = 1; first <= 40; ++first) {
        for (int second = first; second <= 40; ++second) {
            PartialModel model(cnf.atoms.variable_count());
            make_true(model, first);
            make_true(model, second);
            EXPECT_EQ(extend_model(cnf, model), first == second);
        }
    }
}

TEST(Clauses, NameTheirOrigins) {
    Problem problem;
    const auto x = problem.add_variables("x", 2, {1, 2});
    problem.add(x[0] != x[1], "apart");
    const Cnf cnf = to_cnf(problem, ClauseStyle::negative);
    EXPECT_EQ(cnf.literals,
              (std::vector{1, 2, 0, -1, -2, 0, 3, 4, 0, -3, -4, 0, -1, -3, 0, -2, -4, 0}));
    EXPECT_EQ(cnf.origins[2].kind, ClauseOrigin::Kind::domain);
    EXPECT_EQ(cnf.origins[2].index, 1U);
    const Problem clauses = clause_problem(cnf, problem);
    EXPECT_EQ(clauses.constraints()[4].label, "apart");
    EXPECT_EQ(all_solutions(clauses).size(), 2U);
}

} // namespace
} // namespace nogood::testing
