// Takes what the text reader accepts on to the engines, which reaches extremes that random
// problems do not. A wrong solution is a finding, and so is a refutation of a soluble problem.

#include "findings.hpp"
#include "formats/read_problem.hpp"
#include "model/check.hpp"
#include "model/total_cost.hpp"
#include "portfolio/algorithms.hpp"

namespace nogood {
namespace {

/// An engine may add variables after the problem's own.
bool is_solution(const Problem& problem, Assignment values) {
    values.resize(problem.variable_count());
    return find_violations(problem, values).empty();
}

/// Whether it has a solution, if a little work tells.
std::optional<bool> is_soluble(const Problem& problem, const std::string& algorithm) try {
    const SolveOptions options = algorithm == "relaxation"
                                     ? SolveOptions{.without = {"tree", "lcg"}}
                                     : SolveOptions{.algorithm = algorithm};
    const Job job(problem, is_optimisation(problem) ? Task::optimise : Task::first, options);
    // As the first of two lanes, CaDiCaL keeps to its slice, and `auto` has just three engines.
    const auto engine = make_engine(job, {0, 2}).engine;
    for (int slice = 0; slice < 3; ++slice) {
        const Engine::Step step = engine->advance(100);
        if (step == Engine::Step::solution)
            require(is_solution(problem, engine->solution()), "a wrong solution from " + algorithm);
        if (step != Engine::Step::paused)
            return step == Engine::Step::solution;
    }
    return std::nullopt;
} catch (const TooLarge&) {
    return std::nullopt;
}

} // namespace

void fuzz_solve(const std::string& bytes) {
    try_reading(bytes, [](const SourcePointer& source) {
        if (detect_format(*source) != InputFormat::text)
            return;
        const Problem problem = read_problem({source}, {}, small_scope());
        std::optional<bool> agreed;
        for (const char* algorithm : {"mac", "auto", "sat", "lcg", "relaxation"}) {
            const std::optional<bool> verdict = is_soluble(problem, algorithm);
            require(!agreed || !verdict || agreed == verdict, "the algorithms disagree");
            agreed = agreed ? agreed : verdict;
        }
    });
}

} // namespace nogood
