#include "random_theory.hpp"

#include "model/check.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

Decimal random_hypothesis_cost(Random& random, int style) {
    switch (style) {
    case 0:
        return {random.between(0, 2), 0};
    case 1:
        return {random.between(0, 30), static_cast<int>(random.between(0, 2))};
    case 2:
        return {random.between(0, 3) * 100'000'000'000'000'000 + random.between(0, 3), 0};
    default:
        return {random.between(1, 20), 0};
    }
}

/// Reads the problem's own formulas, so it shares nothing with the Horn view.
bool explains_by_definition(const Problem& problem, const std::vector<VariableId>& assumed) {
    Assignment truth(problem.variable_count());
    for (const VariableId atom : assumed)
        truth[atom] = 1;
    for (Assignment before; before != truth;) {
        before = truth;
        for (const Constraint& constraint : problem.constraints()) {
            if (constraint.role == Role::fact)
                truth[constraint.formula.variable()] = 1;
            if (constraint.role == Role::rule && holds(problem, constraint.formula[0], truth))
                truth[constraint.formula[1].variable()] = 1;
        }
    }
    return find_violations(problem, truth).empty();
}

} // namespace

void add_apart(Problem& whole, const Problem& part) {
    const int offset = whole.variable_count();
    for (int atom = 0; atom < part.variable_count(); ++atom)
        whole.atom("p" + std::to_string(offset + atom));
    for (const Hypothesis& hypothesis : part.hypotheses())
        whole.add_hypothesis({offset + hypothesis.atom, hypothesis.cost});
    const auto shift = [&](const Expression& atom) {
        return Expression::of_variable(atom.variable() + offset);
    };
    for (const Constraint& constraint : part.constraints())
        whole.add({.formula = substitute(constraint.formula, shift), .role = constraint.role});
}

Problem random_horn_problem(Random& random) {
    const auto hypotheses = random.between(1, 8);
    const auto atoms = hypotheses + random.between(1, 7);
    const int cost_style = static_cast<int>(random.below(5));
    const bool is_flat = random.chance(0.25);
    Problem problem;
    for (int atom = 0; atom < atoms; ++atom)
        problem.atom("p" + std::to_string(atom));
    for (int atom = 0; atom < hypotheses; ++atom)
        problem.add_hypothesis({atom, random_hypothesis_cost(random, cost_style)});

    const auto atom_from = [&](std::int64_t first, std::int64_t end) {
        return Expression::of_variable(static_cast<VariableId>(random.between(first, end - 1)));
    };
    const auto body = [&](std::int64_t least, std::int64_t most) {
        std::vector<Expression> parts;
        for (auto left = random.between(least, most); left > 0; --left)
            parts.push_back(atom_from(0, is_flat || random.chance(0.3) ? hypotheses : atoms));
        if (!is_flat && random.chance(0.2))
            parts[0] = parts[0] || atom_from(0, atoms);
        return all_of(parts);
    };
    const auto add = [&](Role role, Expression formula) {
        problem.add(Constraint{.formula = std::move(formula), .role = role});
    };
    for (auto left = (atoms - hypotheses) * random.between(2, 4); left > 0; --left)
        add(Role::rule, implies(body(1, is_flat ? 1 : 3),
                                atom_from(is_flat || random.chance(0.9) ? hypotheses : 0, atoms)));
    for (auto left = random.between(-2, 3); left > 0; --left)
        add(Role::nogood, !body(2, 3));
    if (random.chance(0.15))
        add(Role::fact, atom_from(0, atoms));
    for (auto left = random.between(1, is_flat ? 8 : 3); left > 0; --left)
        add(Role::goal, random.chance(0.9) ? atom_from(hypotheses, atoms) : body(1, 2));
    return problem;
}

MinimalExplanations explanations_by_brute_force(const Problem& problem) {
    const auto& hypotheses = problem.hypotheses();
    int places = 0;
    for (const Hypothesis& hypothesis : hypotheses)
        places = std::max(places, hypothesis.cost.places);
    MinimalExplanations result;
    std::vector<unsigned> found;
    for (unsigned set = 0; set < 1U << hypotheses.size(); ++set) {
        if (std::ranges::any_of(found, [&](unsigned part) { return (part & set) == part; }))
            continue;
        std::vector<VariableId> assumed;
        Cost cost = 0;
        for (std::size_t index = 0; index < hypotheses.size(); ++index)
            if ((set >> index & 1) != 0) {
                assumed.push_back(hypotheses[index].atom);
                cost += hypotheses[index].cost.units_at(places);
            }
        if (explains_by_definition(problem, assumed)) {
            found.push_back(set);
            result[assumed] = cost;
        }
    }
    return result;
}

std::optional<Cost> least_cost(const MinimalExplanations& explanations) {
    std::optional<Cost> least;
    for (const auto& [atoms, cost] : explanations)
        least = std::min(cost, least.value_or(cost));
    return least;
}

} // namespace nogood::testing
