// Theories with closed atoms, probabilities and soft constraints, against naive forward chaining.

#include "model/check.hpp"
#include "testing/property.hpp"
#include "testing/random_program.hpp"
#include "tms/minimal_sets.hpp"
#include "tms/truth_maintenance.hpp"

#include <cmath>
#include <map>
#include <set>

namespace nogood::tms {
namespace {

/// Assumes a few literals, and keeps the models that agree with them.
Literals assume_some(Random& random, const Theory& theory, std::vector<Assignment>& models) {
    Literals premises;
    for (VariableId id = 0; id < theory.given().variable_count(); ++id) {
        if (!random.chance(0.15))
            continue;
        const Value value = random.between(0, 1);
        premises.push_back(theory.vocabulary().literal(id, value));
        std::erase_if(models, [&](const Assignment& model) { return model[id] != value; });
    }
    return premises;
}

PROPERTY(ClosedTheory, every_engine_is_sound_and_the_complete_one_is_exact) {
    Random random = drawn_random();
    auto program = testing::random_program(random);
    const auto kind = static_cast<EngineKind>(random.below(4));
    Theory theory(program.problem,
                  kind == EngineKind::complete ? Translation::lean : Translation::whole);
    const auto system = make_truth_maintenance(theory, kind);
    for (const Literal premise : assume_some(random, theory, program.models))
        system->premises().assume(premise);
    const auto check = [&](Literal literal, bool is_entailed) {
        const Answer answer = system->follows(literal);
        RC_ASSERT(answer == (is_entailed ? Answer::yes : Answer::no) ||
                  (answer == Answer::unknown && kind != EngineKind::complete));
    };
    check(contradiction, program.models.empty());
    for (VariableId id = 0; id < program.problem.variable_count(); ++id)
        for (const Value value : {0, 1})
            check(theory.vocabulary().literal(id, value),
                  std::ranges::all_of(program.models, [&](auto& one) { return one[id] == value; }));
}

/// Hypotheses by their atoms, and soft constraints by the complement of their index.
using Departures = std::set<int>;

/// What the model gives up, and the cost of that. Nothing if it has probability 0.
std::optional<std::pair<Departures, double>> departures_of(const Problem& problem,
                                                           const Assignment& model) {
    Departures set;
    double cost = 0;
    const auto real = [](Decimal number) {
        return static_cast<double>(number.units) / std::pow(10, number.places);
    };
    for (const Hypothesis& hypothesis : problem.hypotheses()) {
        const auto given = hypothesis.probability;
        const double chance = given ? real(*given) : 1;
        if ((model[hypothesis.atom] == 1) == (chance >= 0.5))
            continue;
        if (given && (chance == 0 || chance == 1))
            return std::nullopt;
        set.insert(hypothesis.atom);
        cost += given ? std::abs(std::log(chance / (1 - chance))) : real(hypothesis.cost);
    }
    for (int index = 0; index < std::ssize(problem.soft_constraints()); ++index) {
        const SoftConstraint& soft = problem.soft_constraints()[index];
        if (!holds(problem, soft.constraint.formula, model)) {
            set.insert(~index);
            cost += real(soft.cost);
        }
    }
    return std::pair(set, cost);
}

PROPERTY(ClosedTheory, diagnoses_are_the_minimal_departures_and_the_likeliest_come_first) {
    Random random = drawn_random();
    auto program = testing::random_program(random);
    Theory theory(program.problem);
    const Literals premises = assume_some(random, theory, program.models);
    std::map<Departures, double> possible;
    for (const Assignment& model : program.models)
        if (const auto departures = departures_of(program.problem, model))
            possible.insert(*departures);
    std::map<Departures, double> minimal = possible;
    std::erase_if(minimal, [&](const auto& entry) {
        return std::ranges::any_of(possible, [&](const auto& other) {
            return other.first != entry.first && std::ranges::includes(entry.first, other.first);
        });
    });

    WideValue last_cost = 0;
    for_each_diagnosis(
        theory, premises, sat::Reach::every_cost, [&](const Literals& set, WideValue cost) {
            Departures found;
            for (const Literal member : set) {
                const auto soft = theory.soft_constraint_of(member);
                found.insert(soft ? ~static_cast<int>(*soft)
                                  : theory.vocabulary().variable_of(member));
            }
            const auto expected = minimal.extract(found);
            RC_ASSERT(!expected.empty());
            const double error = static_cast<double>(cost) / std::pow(10, theory.cost_places());
            RC_ASSERT(std::abs(error - expected.mapped()) < 1e-7);
            RC_ASSERT(static_cast<bool>(std::exchange(last_cost, cost) <= cost));
            return true;
        });
    RC_ASSERT(minimal.empty());
}

} // namespace
} // namespace nogood::tms
