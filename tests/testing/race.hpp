#pragma once

// Beyond brute force, a solution that was planted or that any engine has found is a witness against
// one that claims there is none so good.

#include "model/check.hpp"
#include "portfolio/algorithms.hpp"
#include "portfolio/strategy.hpp"

#include <algorithm>
#include <map>

namespace nogood::testing {

/// `auto` with just these of its engines.
inline SolveOptions only(const std::vector<std::string>& engines) {
    SolveOptions options;
    for (const StrategyRow& row : strategy_table())
        if (std::ranges::count(engines, row.strategy->name) == 0)
            options.without.emplace_back(row.strategy->name);
    return options;
}

/// In `auto` a small problem is over before most engines get a turn, so they also run alone.
inline std::map<std::string, SolveOptions> racers() {
    return {{"auto", {}},
            {"mac", {.algorithm = "mac"}},
            {"sat", {.algorithm = "sat"}},
            {"lcg", {.algorithm = "lcg"}},
            {"cores", only({"cores"})},
            {"relaxation", only({"relaxation"})},
            {"local search", only({"lcg", "neighbourhoods", "jump"})}};
}

/// Optimises with each racer for some slices of work. Returns the names of those that end. Throws
/// `std::logic_error` at a wrong solution, bound or proof.
inline std::vector<std::string> race(const Problem& problem, int slices, Statistics& statistics,
                                     std::optional<Value> witness = {}) {
    struct Outcome {
        std::optional<Value> best;
        std::optional<Value> bound;
        bool is_proved = false;
    };
    const Objective& objective = *problem.objective();
    std::map<std::string, Outcome> outcomes;
    for (auto [name, options] : racers()) {
        options.statistics = &statistics;
        const Job job(problem, Task::optimise, options);
        std::unique_ptr<Engine> engine;
        try {
            // As one of two lanes, CaDiCaL keeps to its slice of work.
            engine = make_engine(job, {0, name == "sat" ? 2 : 1}).engine;
        } catch (const TooLarge&) {
            if (name != "sat")
                throw;
            continue;
        }
        auto& [best, bound, is_proved] = outcomes[name];
        for (int slice = 0; slice < slices && !is_proved; ++slice) {
            const Engine::Step step = engine->advance(500);
            is_proved = step == Engine::Step::exhausted;
            bound = is_proved ? bound : engine->bound();
            if (step != Engine::Step::solution)
                continue;
            if (!find_violations(problem, engine->solution()).empty())
                throw std::logic_error(name + " gives a wrong solution");
            best = evaluate(problem, objective.value, engine->solution());
            engine->require_better_than(*best);
            witness = witness && objective.prefers(*witness, *best) ? witness : best;
        }
    }
    std::vector<std::string> finishers;
    for (const auto& [name, outcome] : outcomes) {
        if (outcome.is_proved && outcome.best != witness)
            throw std::logic_error(name + " misses a solution");
        if (witness && outcome.bound && objective.prefers(*witness, *outcome.bound))
            throw std::logic_error(name + " gives a wrong bound");
        if (outcome.is_proved)
            finishers.push_back(name);
    }
    return finishers;
}

} // namespace nogood::testing
