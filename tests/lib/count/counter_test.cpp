#include "model/check.hpp"
#include "sparse_problem.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"
#include "testing/random_program.hpp"
#include "tms/counter.hpp"

namespace nogood::tms {
namespace {

using Conditions = Counter::Conditions;

/// Answers from a list of all the solutions.
struct Reference {
    const Problem& problem;
    std::vector<Assignment> solutions;

    /// The weight of each way that the solutions within the premises look.
    std::map<std::vector<Value>, double> looks(const Conditions& premises, bool is_weighed,
                                               std::optional<VariableId> asked = {}) const {
        std::map<std::vector<Value>, double> result;
        const std::vector<Shown> shown = problem.shown();
        for (const Assignment& solution : solutions) {
            if (!agrees(solution, premises))
                continue;
            std::vector<Value> look = project(problem, shown, solution);
            double weight = 1;
            for (const auto& [x, cost, place, chance] : problem.hypotheses()) {
                if (is_weighed && chance) {
                    const double p = std::stod(chance->to_string());
                    weight *= solution[x] == 1 ? p : 1 - p;
                    look.push_back(solution[x]);
                }
            }
            if (asked)
                look.push_back(solution[*asked]);
            result[look] = weight;
        }
        return result;
    }
    double mass(const Conditions& premises, std::optional<VariableId> asked = {}) const {
        double total = 0;
        for (const auto& [look, weight] : looks(premises, true, asked))
            total += weight;
        return total;
    }
    static bool agrees(const Assignment& solution, const Conditions& premises) {
        return std::ranges::all_of(premises, [&](const flat::Literal& premise) {
            return premise.holds_for(solution[premise.variable]);
        });
    }
};

std::optional<flat::Literal> random_literal(const Problem& problem, Random& random) {
    if (problem.variable_count() == 0)
        return std::nullopt;
    const auto x = static_cast<VariableId>(random.below(problem.variable_count()));
    const Variable& variable = problem.variable(x);
    if (variable.domain.empty())
        return std::nullopt;
    const bool is_bound = !variable.rows && !variable.domain.has_symbols() && random.chance(0.4);
    const flat::Literal literal{x, is_bound ? Operator::less_equal : Operator::equal,
                                variable.domain.values()[random.below(variable.domain.size())]};
    return random.chance(0.6) ? !literal : literal;
}

void check_samples(Counter& counter, const Reference& reference, const Conditions& premises,
                   Random& random) {
    const auto looks = reference.looks(premises, false);
    RC_ASSERT(counter.count(premises) == looks.size());
    int drawn = 0;
    const bool is_soluble = counter.sample(premises, 3, random, [&](Assignment sample) {
        ++drawn;
        sample.resize(reference.problem.variable_count());
        RC_ASSERT(std::ranges::binary_search(reference.solutions, sample));
        RC_ASSERT(looks.contains(project(reference.problem, reference.problem.shown(), sample)));
    });
    RC_ASSERT(is_soluble == !looks.empty());
    RC_ASSERT(drawn == (is_soluble ? 3 : 0));
}

void check_entropies(Counter& counter, const Reference& reference, const Conditions& premises) {
    const std::vector<Shown> shown = reference.problem.shown();
    const double whole = reference.mass(premises);
    const auto entropies = counter.entropies(premises, shown);
    RC_ASSERT(entropies.has_value() == (whole > 0));
    const auto looks = reference.looks(premises, true);
    for (std::size_t item = 0; entropies && item < shown.size(); ++item) {
        std::map<Value, double> chances;
        for (const auto& [look, weight] : looks)
            if (weight > 0)
                chances[look[item]] += weight / whole;
        double entropy = 0;
        for (const auto& [value, chance] : chances)
            entropy -= chance * std::log2(chance);
        RC_ASSERT(entropies->contains(item) == (chances.size() > 1));
        if (chances.size() > 1)
            RC_ASSERT(std::abs(entropies->at(item) - entropy) < 1e-9);
    }
}

/// One counter answers under premises that come and go.
void check_session(const Reference& reference, Random& random) {
    RC_LOG() << reference.problem;
    SolveOptions options;
    if (random.chance(0.2))
        options.without = {"components"};
    Counter counter(reference.problem, options);
    Conditions premises;
    for (int step = 0; step < 3; ++step) {
        if (!premises.empty() && random.chance(0.4))
            premises.erase(premises.begin());
        if (const auto premise = random_literal(reference.problem, random);
            premise && random.chance(0.7))
            premises.push_back(*premise);
        check_samples(counter, reference, premises, random);
        check_entropies(counter, reference, premises);

        const auto asked = random_literal(reference.problem, random);
        const auto logarithm = counter.log_probability(premises, asked);
        const double whole =
            reference.mass(premises, asked ? std::optional(asked->variable) : std::nullopt);
        RC_ASSERT(logarithm.has_value() == (whole > 0));
        if (logarithm && asked) {
            Conditions both = premises;
            both.push_back(*asked);
            RC_ASSERT(std::abs(std::exp(*logarithm) -
                               reference.mass(both, asked->variable) / whole) < 1e-9);
        }
    }
    RC_TAG(reference.mass(premises) > 0 ? "consistent" : "contradictory");
}

PROPERTY(Counter, AnswersAsBruteForceDoes) {
    Random random = drawn_random();
    const Problem problem = *testing::problems({.objective = random.chance(0.2)});
    check_session({problem, testing::all_solutions(problem)}, random);
}

PROPERTY(Counter, WeighsHypothesesThatMayBeHidden) {
    Random random = drawn_random();
    Problem problem = testing::sparse_problem(random, 150);
    for (int index = 0; index < 2; ++index) {
        const Expression atom = problem.atom("_fault" + std::to_string(index));
        problem.add_hypothesis(
            {.atom = atom.variable(), .probability = Decimal{random.between(0, 10), 1}});
        const auto effect = static_cast<VariableId>(random.below(atom.variable()));
        problem.add(implies(atom, Expression::of_variable(effect) > 0));
    }
    check_session({problem, testing::all_solutions(problem)}, random);
}

PROPERTY(Counter, CountsTheModelsOfClosedAtoms) {
    Random random = drawn_random();
    const testing::RandomProgram program = testing::random_program(random);
    check_session({program.problem, program.models}, random);
}

TEST(Counter, DoesNotUnderflow) {
    // The alarm needs all of 3,000 faults, which have a chance of a hundredth each.
    Problem problem;
    const Expression alarm = problem.atom("alarm");
    for (int index = 0; index < 3000; ++index) {
        const Expression fault = problem.atom("fault" + std::to_string(index));
        problem.add_hypothesis({.atom = fault.variable(), .probability = Decimal{1, 2}});
        problem.add(implies(alarm, fault));
    }
    const Expression test = problem.atom("test");
    problem.add_hypothesis({.atom = test.variable(), .probability = Decimal{25, 2}});
    Counter counter(problem);
    const flat::Literal rings{alarm.variable(), Operator::equal, 1};
    EXPECT_NEAR(counter.log_probability({}, rings).value_or(0), 3000 * std::log(0.01), 1e-7);
    EXPECT_NEAR(
        counter.log_probability({rings}, {{test.variable(), Operator::equal, 1}}).value_or(0),
        std::log(0.25), 1e-9);
}

TEST(Counter, CompilesOnceForAllPremises) {
    Problem problem;
    const auto xs = problem.add_variables("x", 20, Domain::range(0, 2));
    problem.add(sum(xs) <= 9);
    Statistics statistics;
    Counter counter(problem, {.statistics = &statistics});
    const count::Natural all = counter.count({});
    const std::uint64_t branches = statistics["branches"];
    const flat::Literal premise{7, Operator::equal, 1};
    EXPECT_EQ(counter.count({premise}) + counter.count({!premise}), all);
    EXPECT_TRUE(counter.entropies({premise}, problem.shown()));
    EXPECT_GT(branches, 0);
    EXPECT_EQ(statistics["branches"], branches);
}

} // namespace
} // namespace nogood::tms
