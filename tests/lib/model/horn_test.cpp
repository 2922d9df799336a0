#include "model/horn_check.hpp"

#include "model/check.hpp"
#include "support/random.hpp"
#include "testing/property.hpp"

namespace nogood {
namespace {

constexpr int horn_atom_count = 4;

Expression horn_random_formula(Random& random, int depth) {
    if (depth == 0 || random.chance(0.2))
        return random.chance(0.1) ? Expression(random.between(0, 1))
                                  : Expression::of_variable(random.below(horn_atom_count));
    const Expression a = horn_random_formula(random, depth - 1);
    const Expression b = horn_random_formula(random, depth - 1);
    const std::vector<Expression> choices{
        !a, a && b, a && b, a || b, implies(a, b), implies(a, b), {Operator::equivalent, {a, b}}};
    return choices[random.below(choices.size())];
}

Problem horn_atoms() {
    Problem problem;
    for (int atom = 0; atom < horn_atom_count; ++atom)
        problem.atom("p" + std::to_string(atom));
    return problem;
}

// An assignment is a model exactly if chaining from its true atoms adds none and meets no nogood.
PROPERTY(Horn, has_the_models_of_the_formula) {
    Random random = drawn_random();
    Problem problem = horn_atoms();
    problem.add(horn_random_formula(random, 3));
    HornTheory theory;
    try {
        theory = horn_theory(problem);
    } catch (const Error&) {
        RC_DISCARD("not Horn");
    }
    for (int bits = 0; bits < 1 << horn_atom_count; ++bits) {
        Assignment assignment;
        std::vector<int> assumed;
        for (int atom = 0; atom < horn_atom_count; ++atom)
            if (assignment.emplace_back(bits >> atom & 1) != 0)
                assumed.push_back(atom);
        const Derivation derivation = ForwardChainer(theory).derive(assumed);
        bool closed = !derivation.holds(theory.contradiction);
        for (int atom = 0; atom < horn_atom_count; ++atom)
            closed = closed && derivation.holds(atom) == (assignment[atom] != 0);
        RC_ASSERT(closed == find_violations(problem, assignment).empty());
    }
}

TEST(Horn, names_missed_goals_and_violated_nogoods) {
    Problem problem = horn_atoms();
    const auto p = [](int atom) { return Expression::of_variable(atom); };
    problem.add(implies(p(0) || p(3), p(1)));
    problem.add(Constraint{.formula = !(p(1) && p(0)), .role = Role::nogood});
    problem.add(Constraint{.formula = p(1), .role = Role::goal});
    problem.add(Constraint{.formula = p(2) || p(3), .role = Role::goal});
    const HornTheory theory = horn_theory(problem);
    const ForwardChainer chainer(theory);
    const Derivation derivation = chainer.derive(std::vector{0});
    EXPECT_EQ(chainer.missed_goals(derivation), std::vector{3});
    EXPECT_EQ(chainer.violated_nogoods(derivation), std::vector{1});
    EXPECT_TRUE(chainer.explains(std::vector{3}));

    problem.add(p(0) || p(1));
    EXPECT_THROW(horn_theory(problem), Error);
}

TEST(Horn, components_follow_the_edges) {
    IndexLists edges;
    for (const std::vector<int>& targets : {std::vector{1}, {2, 3}, {1}, {}, {0, 4}})
        edges.add(targets);
    EXPECT_EQ(strong_components(edges), (std::vector{2, 1, 1, 0, 3}));
}

} // namespace
} // namespace nogood
