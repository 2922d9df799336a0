#pragma once

#include "abduce/method.hpp"
#include "abduce/network/relaxation.hpp"
#include "abduce/search.hpp"

namespace nogood::abduce {

/// What every run of a heuristic starts from.
struct StartingPoint {
    sat::ClauseSet clauses;
    /// What unit propagation decides, and no processor may change.
    sat::Literals forced;
    /// Only for `Start::lp`.
    std::optional<Relaxation> relaxation;
    Cost bound = 0;
};

/// Gives nothing if it shows that there is no explanation.
std::optional<StartingPoint> make_starting_point(const AndOrGraph& graph, Start start);

struct HeuristicPlan {
    Method method = Method::breakout;
    /// Whether even the first run is perturbed at random.
    bool perturbed = false;
    /// Whether a run that ends is followed by another, for ever.
    bool restarts = false;
};

/// The starting point must outlive the search.
std::unique_ptr<Search> make_heuristic(const Context& context, const StartingPoint& start,
                                       HeuristicPlan plan);

} // namespace nogood::abduce
