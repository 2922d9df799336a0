#include "drawn_problem.hpp"

#include "testing/random_problem.hpp"
#include "testing/random_program.hpp"

namespace nogood::testing {
namespace {

using Atoms = std::vector<Expression>;

Expression random_body(const Atoms& atoms, Random& random) {
    const auto any = [&] { return atoms[random.below(atoms.size())]; };
    if (random.chance(0.5))
        return any();
    return random.chance(0.5) ? any() && any() : any() || (any() && any());
}

void add_rules(Problem& problem, Atoms& atoms, Random& random) {
    for (const char* name : {"d0", "d1", "d2"})
        atoms.push_back(problem.atom(name));
    for (int count = 0; count < 4; ++count)
        problem.add({.formula = implies(random_body(atoms, random), atoms[3 + random.below(3)]),
                     .role = Role::rule});
    if (random.chance(0.4))
        problem.add({.formula = !(random_body(atoms, random) && atoms[0]), .role = Role::nogood});
    if (random.chance(0.2))
        problem.close({"d0"});
}

void add_hypotheses(Problem& problem, const Atoms& atoms, Random& random) {
    for (const Expression& atom : std::span(atoms).first(3)) {
        Hypothesis hypothesis{atom.variable(), {random.between(0, 30), random.chance(0.5) ? 1 : 0}};
        if (random.chance(0.3))
            hypothesis.probability = Decimal{random.between(1, 99), 2};
        problem.add_hypothesis(hypothesis);
    }
}

void add_costs(Problem& problem, const Atoms& atoms, Random& random) {
    if (std::optional<Objective> objective = problem.objective(); objective && random.chance(0.3)) {
        objective->places = 1;
        problem.set_objective(objective);
    }
    for (int count = random.chance(0.2) ? 2 : 0; count > 0; --count)
        problem.add_soft({{!random_body(atoms, random)}, {random.between(1, 200), 2}});
}

} // namespace

Problem problem_with_questions(Random& random) {
    const bool is_horn = random.chance(0.35);
    Problem problem = is_horn ? Problem()
                      : random.chance(0.2)
                          ? random_program(random).problem
                          : random_problem(random, {.max_variables = 3,
                                                    .max_constraints = 2,
                                                    .objective = random.chance(0.4)});
    Atoms atoms;
    for (const char* name : {"p0", "p1", "p2"}) {
        atoms.push_back(problem.atom(name));
        if (problem.show_list() && random.chance(0.8))
            problem.show(atoms.back());
    }
    if (is_horn) {
        add_rules(problem, atoms, random);
    } else {
        problem.add(random_body(atoms, random) || !atoms[2]);
        if (const Variable& first = problem.variable(0); !first.rows && !first.domain.empty())
            problem.add(implies(atoms[0], Expression::of_variable(0) != first.domain.min()));
        add_costs(problem, atoms, random);
    }
    const double often = is_horn ? 0.9 : 0.15;
    if (random.chance(often))
        add_hypotheses(problem, atoms, random);
    if (random.chance(often))
        problem.add({.formula = random_body(atoms, random), .role = Role::goal});
    if (random.chance(0.2))
        problem.set_weight(atoms[1].variable(),
                           {0.25 * random.between(1, 8), 1.0 / random.between(1, 8)});
    if (random.chance(0.1))
        problem.counting_terms().multipliers = {"3", "2**70"};
    return problem;
}

} // namespace nogood::testing
