// Closed atoms and soft constraints, against naive forward chaining.

#include "encode/plain_problem.hpp"

#include "consistency/prune.hpp"
#include "encode/clauses.hpp"
#include "encode/dual.hpp"
#include "model/check.hpp"
#include "search/solve.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"
#include "testing/random_program.hpp"

#include <map>

namespace nogood::testing {
namespace {

/// With repeats, each cut to the first `count` variables.
std::vector<Assignment> listed_models(const Problem& problem, int count,
                                      const SolveOptions& options = {}) {
    std::vector<Assignment> found;
    for (const Solution& solution : solutions(problem, options))
        found.emplace_back(solution.values().begin(), solution.values().begin() + count);
    std::ranges::sort(found);
    return found;
}

bool has_variable_like(const Problem& problem, std::string_view start) {
    return std::ranges::any_of(problem.variables(),
                               [&](const Variable& one) { return one.name.starts_with(start); });
}

TEST(Closed, RandomProgramsReachEveryCase) {
    std::map<std::string, int> seen;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        Random random(seed);
        const auto [problem, input_count, models] = random_program(random);
        const Problem plain = hard_problem(problem);
        ++seen[models.empty() ? "insoluble" : "soluble"];
        seen["no closed atom"] += input_count == problem.variable_count() ? 1 : 0;
        seen["ranks"] += has_variable_like(plain, "_rank") ? 1 : 0;
        seen["elimination"] += has_variable_like(plain, "_derived") ? 1 : 0;
        seen["soft"] += problem.soft_constraints().empty() ? 0 : 1;
    }
    EXPECT_EQ(seen.size(), 6U);
    for (const auto& [kind, count] : seen)
        EXPECT_GE(count, 5) << kind;
}

PROPERTY(Closed, the_checker_accepts_exactly_what_forward_chaining_derives) {
    Random random = drawn_random();
    const RandomProgram program = random_program(random);
    RC_ASSERT(all_solutions(program.problem) == program.models);
}

PROPERTY(Closed, the_restatement_has_one_solution_for_each_model) {
    Random random = drawn_random();
    const RandomProgram program = random_program(random);
    Problem plain = hard_problem(program.problem);
    RC_ASSERT(is_plain(plain));
    for (VariableId id = 0; id < plain.variable_count(); ++id)
        plain.show(Expression::of_variable(id));
    RC_ASSERT(listed_models(plain, program.problem.variable_count()) == program.models);
}

PROPERTY(Closed, every_algorithm_lists_the_models_and_finds_the_cheapest) {
    Random random = drawn_random();
    const auto [problem, input_count, models] = random_program(random);
    const std::vector<std::string> names = algorithm_names();
    const SolveOptions options{.algorithm = names[random.below(names.size())]};
    try {
        RC_ASSERT(listed_models(problem, problem.variable_count(), options) == models);
        RC_ASSERT(count_solutions(problem, options) == std::to_string(models.size()));
        const auto best = solve(problem, options);
        RC_ASSERT(best.has_value() != models.empty());
        for (const Assignment& model : models)
            RC_ASSERT(broken_tenths(problem, best->values()) <= broken_tenths(problem, model));
    } catch (const TooLarge&) {
        RC_DISCARD("too many labels or rows");
    }
}

PROPERTY(Closed, encodings_of_the_restatement_keep_the_count) {
    Random random = drawn_random();
    const RandomProgram program = random_program(random);
    const Problem plain = hard_problem(program.problem);
    const std::string count = std::to_string(program.models.size());
    RC_ASSERT(count_solutions(hidden_encoding(plain)) == count);
    RC_ASSERT(count_solutions(clause_problem(to_cnf(plain, ClauseStyle::positive), plain)) ==
              count);
}

PROPERTY(Closed, pruning_keeps_the_models_and_the_soft_constraints) {
    Random random = drawn_random();
    const auto [problem, input_count, models] = random_program(random);
    const auto pruned = prune(problem, Level::generalised_arc);
    RC_ASSERT((pruned ? all_solutions(*pruned) : std::vector<Assignment>()) == models);
    RC_ASSERT(!pruned || pruned->soft_constraints().size() == problem.soft_constraints().size());
}

} // namespace
} // namespace nogood::testing
