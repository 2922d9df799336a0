#include "reference.hpp"

#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"
#include "tms/minimal_sets.hpp"

namespace nogood::tms {
namespace {

constexpr std::array engine_kinds{EngineKind::complete, EngineKind::bcp, EngineKind::stack,
                                  EngineKind::atms};

template <class Item>
std::vector<Item> all_but(std::vector<Item> items, Item left_out) {
    std::erase(items, left_out);
    return items;
}

bool is_entailed(const Reference& reference, const Literals& premises, const Indices& constraints,
                 Literal literal) {
    const auto entailed = reference.entailed(premises, constraints);
    return !entailed || entailed->contains(literal);
}

void check_proof(TruthMaintenance& system, Literal literal) {
    const Reference reference(system.theory());
    const Proof proof = prove(system, literal);
    for (const auto& [conclusion, why, antecedents] : proof.steps) {
        RC_ASSERT(conclusion == contradiction ||
                  !system.theory().vocabulary().is_helper(conclusion));
        RC_ASSERT(why.is_premise == system.premises().contains(conclusion));
        RC_ASSERT(why.is_premise ||
                  is_entailed(reference, why.literals, why.constraints, conclusion));
        if (why.constraints.size() > 1)
            for (const std::size_t index : why.constraints)
                RC_ASSERT(!is_entailed(reference, why.literals, all_but(why.constraints, index),
                                       conclusion));
    }
    RC_ASSERT(is_well_founded(proof));
}

void check_answers(TruthMaintenance& system, EngineKind kind, const Literals& premises) {
    const Reference reference(system.theory());
    const auto expected = reference.consequences(premises, kind);
    const Answer otherwise = kind == EngineKind::complete ? Answer::no : Answer::unknown;
    RC_ASSERT(system.follows(contradiction) == (expected ? otherwise : Answer::yes));
    if (!expected)
        return check_proof(system, contradiction);
    std::multiset<Literal> implied;
    RC_ASSERT(system.implied([&](Literal literal) { implied.insert(literal); }));
    RC_ASSERT(std::ranges::equal(implied, *expected));
    for (const Literal literal : reference.all_literals()) {
        RC_ASSERT(system.follows(literal) ==
                  (expected->contains(literal) ? Answer::yes : otherwise));
        if (expected->contains(literal))
            check_proof(system, literal);
    }
}

void run_random_sequence(EngineKind kind) {
    Random random = drawn_random();
    Problem problem = random_vocabulary(random);
    Theory theory(problem, kind == EngineKind::complete ? Translation::lean : Translation::whole);
    const auto system = make_truth_maintenance(theory, kind);
    std::vector<LiteralSet> saved(1);
    for (int left = *rc::gen::inRange(5, 50); left > 0; --left) {
        const Literals all = Reference(theory).all_literals();
        const Literal literal = all[random.below(all.size())];
        const Literals premises(saved.back().begin(), saved.back().end());
        const std::uint64_t action = random.below(20);
        if (action < 5) {
            system->add_constraint(random_formula(random, problem));
        } else if (action < 9) {
            RC_ASSERT(system->premises().assume(literal) == saved.back().insert(literal).second);
        } else if (action < 13) {
            const Literal gone =
                premises.empty() ? literal : premises[random.below(premises.size())];
            RC_ASSERT(system->premises().retract(gone) == (saved.back().erase(gone) == 1));
        } else if (action == 13) {
            system->premises().push();
            saved.push_back(saved.back());
        } else if (action == 14) {
            RC_ASSERT(system->premises().pop() == (saved.size() > 1));
            saved.resize(std::max<std::size_t>(1, saved.size() - 1));
        } else if (action == 15 && problem.variable_count() < 7) {
            problem.atom("b" + std::to_string(left));
        } else {
            theory.update();
            check_answers(*system, kind, premises);
        }
        if (random.chance(0.5))
            system->follows(literal);
    }
}

PROPERTY(Sequences, of_complete_agree_with_truth_tables) {
    run_random_sequence(EngineKind::complete);
}
PROPERTY(Sequences, of_bcp_agree_with_propagating_afresh) {
    run_random_sequence(EngineKind::bcp);
}
PROPERTY(Sequences, of_stack_agree_with_propagating_afresh) {
    run_random_sequence(EngineKind::stack);
}
PROPERTY(Sequences, of_atms_agree_with_propagating_afresh) {
    run_random_sequence(EngineKind::atms);
}

Problem random_theory(Random& random) {
    Problem problem = random_vocabulary(random);
    for (auto left = random.below(9); left > 0; --left)
        problem.add(random_formula(random, problem));
    return problem;
}

Literals random_premises(Random& random, const Theory& theory, double chance) {
    Literals premises = Reference(theory).all_literals();
    std::erase_if(premises, [&](Literal) { return !random.chance(chance); });
    return premises;
}

template <class Test>
std::multiset<Literals> minimal_hypothesis_sets(const Theory& theory, Test passes) {
    Literals hypotheses;
    for (const sat::SoftLiteral& soft : theory.hypotheses())
        hypotheses.push_back(soft.literal);
    return minimal_subsets(hypotheses, passes);
}

PROPERTY(Labels, are_exactly_the_minimal_consistent_supports) {
    Random random = drawn_random();
    Problem problem = random_theory(random);
    Theory theory(problem);
    const Reference reference(theory);
    const Literals premises = random_premises(random, theory, 0.05);
    Literals given = premises;
    for (const sat::SoftLiteral& hypothesis : theory.hypotheses())
        std::erase(given, hypothesis.literal);
    const EngineKind kind = engine_kinds[random.chance(0.5) ? 0 : random.between(1, 3)];
    const bool is_limited = random.chance(0.4);
    const SetLimits limits =
        is_limited ? SetLimits{random.below(4), random.below(4000)} : SetLimits{};
    const auto system = make_truth_maintenance(theory, kind, limits);
    for (const Literal premise : premises)
        system->premises().assume(premise);

    std::map<Literals, std::optional<LiteralSet>> outcomes;
    minimal_hypothesis_sets(theory, [&](const Literals& set) {
        Literals both = given;
        both.insert(both.end(), set.begin(), set.end());
        outcomes[set] = reference.consequences(both, kind);
        return false;
    });
    Literals subjects = reference.all_literals();
    subjects.push_back(contradiction);
    for (const Literal literal : subjects) {
        const auto expected = minimal_hypothesis_sets(theory, [&](const Literals& set) {
            return outcomes[set] ? outcomes[set]->contains(literal) : literal == contradiction;
        });
        std::multiset<Literals> found;
        const bool is_complete = system->label(literal, [&](const Literals& set) {
            RC_ASSERT(set.size() <= limits.size);
            found.insert(set);
        });
        RC_ASSERT((is_complete ? found == expected
                               : is_limited && std::ranges::includes(expected, found)));
    }
}

PROPERTY(Blame, is_minimal) {
    Random random = drawn_random();
    Problem problem = random_theory(random);
    Theory theory(problem);
    const Reference reference(theory);
    const Literals premises = random_premises(random, theory, 0.15);
    const Indices all = reference.all_constraints();
    const auto conflict = minimal_conflict(theory, premises);
    const auto core = minimal_core(theory, premises);
    RC_ASSERT(conflict.has_value() == core.has_value());
    RC_ASSERT(conflict.has_value() !=
              reference.entailed(conflict.value_or(premises), all).has_value());
    RC_ASSERT(core.has_value() != reference.entailed(premises, core.value_or(all)).has_value());
    for (const Literal premise : conflict.value_or(Literals{}))
        RC_ASSERT(reference.entailed(all_but(*conflict, premise), all).has_value());
    for (const std::size_t index : core.value_or(Indices{}))
        RC_ASSERT(reference.entailed(premises, all_but(*core, index)).has_value());

    std::multiset<Literals> diagnoses;
    for_each_diagnosis(theory, premises, sat::Reach::every_cost, [&](const Literals& set, auto) {
        diagnoses.insert(set);
        return true;
    });
    const auto expected = minimal_hypothesis_sets(theory, [&](const Literals& given_up) {
        Literals kept = premises;
        for (const sat::SoftLiteral& hypothesis : theory.hypotheses())
            if (!std::ranges::binary_search(given_up, hypothesis.literal))
                kept.push_back(hypothesis.literal);
        return reference.entailed(kept, all).has_value();
    });
    RC_ASSERT(diagnoses == expected);
}

PROPERTY(ConstraintProblems, are_answered_in_their_own_terms) {
    Problem problem = *testing::problems({.predicates = true});
    Theory theory(problem);
    Random random = drawn_random();
    const Literals premises = random_premises(random, theory, 0.04);
    for (const EngineKind kind : {EngineKind::complete, EngineKind::bcp}) {
        const auto system = make_truth_maintenance(theory, kind);
        for (const Literal premise : premises)
            system->premises().assume(premise);
        check_answers(*system, kind, premises);
    }
}

PROPERTY(WideDomains, lose_exactly_the_values_in_no_solution) {
    Random random = drawn_random();
    Problem problem;
    const bool is_vast = random.chance(0.1);
    const Expression x = problem.add_variable("x", Domain::range(0, is_vast ? 300 : 20));
    const Expression y = problem.add_variable("y", Domain::range(0, random.between(1, 16)));
    problem.add((x + y) % random.between(2, 9) != random.below(2));
    problem.add((x * y) % random.between(2, 9) == random.below(3));
    Theory theory(problem);
    LiteralSet implied;
    make_truth_maintenance(theory, EngineKind::complete)->implied([&](Literal literal) {
        implied.insert(literal);
    });
    RC_ASSERT(implied == Reference(theory).entailed({}, {0, 1}).value_or(LiteralSet{}));
}

PROPERTY(AllDifferent, is_refuted_only_where_it_has_no_solution) {
    Random random = drawn_random();
    Problem problem;
    const auto pigeons = problem.add_variables("pigeon", 5, Domain::range(0, 7));
    problem.add(all_different(pigeons));
    for (const Expression& pigeon : pigeons)
        problem.add(pigeon <= random.between(1, 4));
    Theory theory(problem);
    Problem narrow = problem; // the same solutions, and quicker to list
    for (const Expression& pigeon : pigeons)
        narrow.restrict(pigeon.variable(), Domain::range(0, 4));
    LiteralSet possible;
    for (const Assignment& solution : testing::all_solutions(narrow))
        for (const Expression& pigeon : pigeons)
            possible.insert(theory.literal(pigeon == solution[pigeon.variable()]));
    LiteralSet excluded;
    make_truth_maintenance(theory, EngineKind::complete)->implied([&](Literal literal) {
        if (!literal.is_positive())
            excluded.insert(!literal);
    });
    RC_ASSERT(possible.size() + excluded.size() == (possible.empty() ? 0U : 40U));
    RC_ASSERT(std::ranges::none_of(excluded, [&](Literal one) { return possible.contains(one); }));
    RC_ASSERT(minimal_core(theory, {}).has_value() == possible.empty());
}

TEST(AllDifferent, is_blamed_with_just_the_crowded_variables) {
    Problem problem;
    const auto pigeons = problem.add_variables("pigeon", 30, Domain::range(1, 30));
    Indices crowded;
    for (std::size_t index = 0; index < pigeons.size(); ++index) {
        problem.add(pigeons[index] <= (index < 20 ? 19 : 29));
        if (index < 20)
            crowded.push_back(index);
    }
    problem.add(all_different({pigeons.begin(), pigeons.end() - 1}));
    crowded.push_back(30);
    EXPECT_EQ(minimal_core(Theory(problem), {}), crowded);
}

TEST(Engines, follow_the_papers_example) {
    for (const EngineKind kind : engine_kinds) {
        Problem problem;
        const auto [p, q, r, s, w] =
            std::array{problem.atom("p"), problem.atom("q"), problem.atom("r"), problem.atom("s"),
                       problem.atom("w")};
        Theory theory(problem);
        const auto system = make_truth_maintenance(theory, kind);
        system->add_constraint(implies(p, q));
        system->add_constraint(implies(p && w, r));
        system->add_constraint(implies(q && r, s));
        system->premises().assume(theory.literal(p));
        system->premises().assume(theory.literal(w));
        EXPECT_EQ(system->follows(theory.literal(s)), Answer::yes);
        EXPECT_EQ(system->justifying_literals(theory.literal(s)),
                  (Literals{theory.literal(q), theory.literal(r)}));
        EXPECT_EQ(system->justifying_constraints(theory.literal(s)), Indices{2});
    }
}

TEST(Engines, do_not_let_a_cycle_support_itself) {
    for (const EngineKind kind : engine_kinds) {
        Problem problem;
        const auto [a, p, q] = std::array{problem.atom("a"), problem.atom("p"), problem.atom("q")};
        for (const Expression& rule : {implies(a, p), implies(p, q), implies(q, p)})
            problem.add(rule);
        Theory theory(problem);
        const auto system = make_truth_maintenance(theory, kind);
        system->premises().assume(theory.literal(a));
        EXPECT_EQ(system->follows(theory.literal(q)), Answer::yes);
        system->premises().retract(theory.literal(a));
        EXPECT_NE(system->follows(theory.literal(q)), Answer::yes);
    }
}

} // namespace
} // namespace nogood::tms
