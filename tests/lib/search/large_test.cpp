// Beyond brute force, a solution that was planted or that any algorithm has found is a witness
// against one that claims there is none so good.

#include "flatten/flatten.hpp"
#include "linear/relaxed_search.hpp"
#include "model/check.hpp"
#include "portfolio/algorithms.hpp"
#include "support/property.hpp"
#include "support/random_problem.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

Value drawn_value(const Domain& domain, Random& random) {
    const auto [low, high] = domain.intervals()[random.below(domain.intervals().size())];
    return random.between(low, random.chance(0.5) ? high : std::min(high, low + 5));
}

/// Denies or drops each constraint that the assignment breaks.
Problem with_solution(const Problem& drawn, const Assignment& planted) {
    Problem problem = drawn.without_constraints();
    for (const Constraint& constraint : drawn.constraints()) {
        const Expression& formula = constraint.formula;
        if (holds(drawn, formula, planted))
            problem.add(formula);
        else if (!is_global(formula.kind()))
            problem.add(!formula);
    }
    return problem;
}

struct Outcome {
    std::optional<Value> best;
    bool is_proved = false;
};

Outcome optimise_briefly(const Problem& problem, const SolveOptions& options) {
    const Job job(problem, Task::optimise, options);
    const flat::Problem flat = flatten(problem);
    // As one of two lanes, clause learning keeps to its slice of work.
    const auto engine = options.algorithm == "relaxation"
                            ? std::make_unique<RelaxedSearch>(flat, job.task, job.statistics())
                            : make_engine(job, {0, options.algorithm == "sat" ? 2 : 1}).engine;
    Outcome outcome;
    for (int slice = 0; slice < 60 && !outcome.is_proved; ++slice) {
        const Engine::Step step = engine->advance(500);
        outcome.is_proved = step == Engine::Step::exhausted;
        if (step != Engine::Step::solution)
            continue;
        RC_ASSERT(find_violations(problem, engine->solution()).empty());
        outcome.best = evaluate(problem, problem.objective()->value, engine->solution());
        engine->require_better_than(*outcome.best);
    }
    return outcome;
}

PROPERTY(LargeProblems, LoseNoSolution) {
    const Problem drawn =
        *problems({.max_variables = 24, .max_constraints = 8, .objective = true, .large = true});
    RC_PRE(std::ranges::none_of(drawn.variables(), &Domain::empty, &Variable::domain));
    Random random(*rc::gen::inRange(0, 1000));
    Assignment planted;
    for (const Variable& variable : drawn.variables())
        planted.push_back(drawn_value(variable.domain, random));
    const Problem problem = with_solution(drawn, planted);
    const Objective& objective = *problem.objective();
    Value witness = evaluate(problem, objective.value, planted);
    RC_PRE(witness != undefined_value);

    std::vector<Outcome> outcomes;
    for (const char* algorithm : {"auto", "mac", "sat", "relaxation"}) {
        try {
            outcomes.push_back(optimise_briefly(problem, {.algorithm = algorithm}));
        } catch (const TooLarge&) {
            RC_ASSERT(algorithm == std::string("sat"));
        }
        if (const auto best = outcomes.back().best; best && objective.prefers(*best, witness))
            witness = *best;
    }
    RC_TAG(std::ranges::count(outcomes, true, &Outcome::is_proved));
    for (const Outcome& outcome : outcomes)
        RC_ASSERT((!outcome.is_proved || outcome.best == witness));
}

} // namespace
} // namespace nogood::testing
