#include "reference.hpp"

#include "clause_search/clause_search.hpp"
#include "explain/oracle.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"
#include "tms/translate/compact.hpp"

#include "model/check.hpp"

namespace nogood::tms {
namespace {

/// A formula on `size` new atoms, each of which occurs once.
Expression read_once_formula(Random& random, Problem& problem, std::int64_t size) {
    if (size == 1) {
        const Expression atom = problem.atom("a" + std::to_string(problem.variable_count()));
        return random.chance(0.5) ? atom : !atom;
    }
    const auto kind = static_cast<Operator>(random.between(static_cast<int>(Operator::logical_and),
                                                           static_cast<int>(Operator::equivalent)));
    const std::int64_t left = random.between(1, size - 1);
    const Expression first = read_once_formula(random, problem, left);
    const Expression second = read_once_formula(random, problem, size - left);
    return kind >= Operator::implies ? Expression(kind, {first, second})
                                     : Expression::chain(kind, first, second);
}

void require_full_propagation(const Theory& theory, TruthMaintenance& system) {
    const auto expected = Reference(theory).propagated(system.premises().list());
    RC_ASSERT((system.follows(contradiction) == Answer::yes) == !expected);
    LiteralSet implied;
    system.implied([&](Literal literal) { implied.insert(literal); });
    RC_ASSERT((!expected || implied == *expected));
}

PROPERTY(Translation, lets_a_wide_formula_propagate_as_one_constraint) {
    Random random = drawn_random();
    Problem problem;
    const std::int64_t size = random.between(10, 30);
    const Expression formula = read_once_formula(random, problem, size);
    const bool repeats = random.chance(0.4);
    problem.add(substitute(formula, [&](const Expression& leaf) {
        return repeats && random.chance(0.2)
                   ? Expression::of_variable(static_cast<VariableId>(random.below(size)))
                   : leaf;
    }));
    Theory theory(problem);
    for (int round = 0; round < 5; ++round) {
        const auto system = make_truth_maintenance(theory, EngineKind::bcp);
        std::vector<VariableId> atoms = scope_of(formula);
        random.shuffle(atoms);
        for (const VariableId atom : std::span(atoms).subspan(random.between(1, 6)))
            system->premises().assume(theory.vocabulary().literal(atom, random.between(0, 1)));
        require_full_propagation(theory, *system);
    }
}

TEST(Translation, keeps_wide_rules_horn) {
    Problem problem;
    std::vector<Expression> reasons;
    reasons.reserve(500);
    for (int index = 0; index < 500; ++index)
        reasons.push_back(problem.atom("a" + std::to_string(index)) &&
                          problem.atom("b" + std::to_string(index)));
    problem.add(implies(any_of(reasons) && problem.atom("c"), problem.atom("head")));
    const Theory theory(problem);
    EXPECT_TRUE(theory.clauses().is_horn());
    EXPECT_LT(theory.clauses().literal_count(), 2000U);
}

PROPERTY(Translation, by_the_compact_encoder_has_the_constraints_models) {
    Problem problem = *testing::problems({.max_variables = 4, .predicates = true});
    Vocabulary vocabulary(problem);
    ClauseSet clauses;
    while (vocabulary.declared_count() < problem.variable_count())
        vocabulary.declare_next(clauses);
    for (const Constraint& constraint : problem.constraints())
        add_compact(vocabulary, constraint.formula, clauses);
    sat::Oracle oracle(clauses);
    for (const Assignment& values : testing::all_solutions(problem.without_constraints())) {
        Literals chosen;
        for (VariableId id = 0; id < problem.variable_count(); ++id)
            chosen.push_back(vocabulary.literal(id, values[id]));
        RC_ASSERT(oracle.solve(chosen) == find_violations(problem, values).empty());
    }
}

TEST(Translation, leaves_out_only_what_is_too_large) {
    Problem problem;
    Theory theory(problem);
    const Expression vast = problem.add_variable("vast", Domain::range(0, 2'000'000'000));
    problem.add(vast == 3);
    problem.add(problem.atom("a"));
    EXPECT_THROW(theory.update(), TooLarge);
    EXPECT_THROW(theory.update(), TooLarge);
    const Literal fact = theory.literal(problem.atom("a"));
    EXPECT_EQ(make_truth_maintenance(theory, EngineKind::bcp)->follows(fact), Answer::yes);
}

TEST(Translation, refuses_too_many_values_before_it_makes_their_clauses) {
    Problem problem;
    Theory theory(problem);
    const auto vast = problem.add_variables("vast", 100, Domain::range(1, 1'000'000));
    problem.add(problem.atom("a"));
    EXPECT_THROW(theory.update(), TooLarge);
    EXPECT_EQ(theory.clauses().size(), 0U);
    EXPECT_THROW(theory.literal(vast[0] == 1), TooLarge);
    const Literal fact = theory.literal(problem.atom("a"));
    EXPECT_EQ(make_truth_maintenance(theory, EngineKind::bcp)->follows(fact), Answer::yes);
}

PROPERTY(Translation, lets_a_linear_equation_on_two_wide_variables_propagate_fully) {
    Random random = drawn_random();
    Problem problem;
    const Expression x = problem.add_variable("x", Domain::range(-30, 40).subtract({3, 4, 9}));
    const Expression y = problem.add_variable("y", Domain::range(0, 70));
    problem.add(x * random.between(-3, 3) - (y - 2) * random.between(-2, 2) ==
                -x + random.between(-9, 9));
    Theory theory(problem);
    const auto system = make_truth_maintenance(theory, EngineKind::bcp);
    for (int left = 10; left > 0; --left)
        system->premises().assume(theory.literal(y != random.between(0, 70)));
    require_full_propagation(theory, *system);
}

TEST(Translation, solves_a_linear_equation_too_wide_for_a_table) {
    Problem problem;
    const auto v = problem.add_variables("v", 2, Domain::range(0, 39'999));
    problem.add(v[1] == 2 * v[0]);
    Theory theory(problem);
    const auto system = make_truth_maintenance(theory, EngineKind::bcp);
    system->premises().assume(theory.literal(v[0] != 7));
    EXPECT_EQ(system->follows(theory.literal(v[1] != 14)), Answer::yes);
    EXPECT_EQ(system->follows(theory.literal(v[1] != 15)), Answer::yes);
    EXPECT_EQ(system->follows(theory.literal(v[1] != 16)), Answer::unknown);
}

using SearchAlgorithm = TmsSearchOptions::Algorithm;

PROPERTY(Search, finds_each_solution_once) {
    const Problem problem = *testing::problems({.predicates = true});
    const auto order = static_cast<VariableOrder>(*rc::gen::inRange(0, 5));
    const auto translation = *rc::gen::element(ClauseStyle::positive, ClauseStyle::negative);
    for (const auto algorithm :
         {SearchAlgorithm::tms, SearchAlgorithm::ddb, SearchAlgorithm::atms}) {
        Statistics statistics;
        auto found = testing::run_to_end(
            *make_tms_engine(problem, {algorithm, translation, order}, statistics), problem);
        if (order != VariableOrder::lex)
            std::ranges::sort(found);
        RC_ASSERT(found == testing::all_solutions(problem));
    }
}

TEST(Search, with_nogoods_does_not_revisit_choices_that_are_not_to_blame) {
    Problem problem;
    problem.add_variables("idle", 8, Domain::range(0, 1));
    problem.add(all_different(problem.add_variables("pigeon", 3, Domain::range(0, 1))));
    const auto fails = [&](SearchAlgorithm algorithm) {
        Statistics statistics;
        const TmsSearchOptions options{algorithm, ClauseStyle::negative, VariableOrder::lex};
        EXPECT_TRUE(
            testing::run_to_end(*make_tms_engine(problem, options, statistics), problem).empty());
        return statistics["dead-ends"].load();
    };
    EXPECT_EQ(fails(SearchAlgorithm::tms), 512U);
    EXPECT_EQ(fails(SearchAlgorithm::ddb), 2U);
}

} // namespace
} // namespace nogood::tms
