#pragma once

// Cost-based abduction. An explanation is a set of hypotheses from which forward chaining reaches
// the goal and no nogood. Each one given out here is minimal, and has been checked that way.

#include "abduce/method.hpp"
#include "model/horn.hpp"
#include "model/statistics.hpp"

#include <functional>

namespace nogood::abduce {

struct Explanation {
    /// In the order of declaration.
    std::vector<VariableId> atoms;
    Cost cost = 0;
};

struct Options {
    Method method = Method::exact;
    /// For the heuristics; `default_start` if not given.
    std::optional<Start> start;
    /// Makes a heuristic start again at random until a bound proves its answer, which may be never.
    bool restarts = false;
    std::uint64_t seed = 0;
    int threads = 1;
};

/// Called from any thread, one call at a time. Either may be empty.
struct Progress {
    std::function<void(const Explanation&)> on_improvement;
    std::function<void(Cost)> on_bound;
};

struct Answer {
    std::optional<Explanation> best;
    /// No explanation costs less.
    Cost bound = 0;
    /// Whether `best` is proved cheapest or, if there is none, it is proved that none exists.
    bool is_proved = false;
};

Answer find_cheapest(const HornTheory& theory, const Options& options, Statistics& statistics,
                     const Progress& progress = {});

/// Visits the minimal explanations, cheapest first, while `visit` returns true. The method is
/// always `exact`, and `progress` is about the explanation that is to come next.
void for_each_explanation(const HornTheory& theory, const Options& options, Statistics& statistics,
                          const std::function<bool(const Explanation&)>& visit,
                          const Progress& progress = {});

} // namespace nogood::abduce
