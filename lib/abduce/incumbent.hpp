#pragma once

#include "abduce/closure.hpp"

#include <atomic>
#include <functional>
#include <mutex>

namespace nogood::abduce {

/// The cost of no explanation at all. As a bound, it says that there is none.
inline constexpr Cost infinite_cost = std::numeric_limits<Cost>::max();

/// The cheapest explanation and the highest lower bound so far, shared by all searches and threads.
class Incumbent {
public:
    /// Told of each change, one call at a time. Either may be empty.
    struct Listener {
        std::function<void(const Hypotheses&)> on_explanation;
        std::function<void(Cost)> on_bound;
    };

    Incumbent(const AndOrGraph& graph, Listener listener)
        : graph_(graph), listener_(std::move(listener)) {}

    Cost cost() const { return cost_; }
    Cost bound() const { return bound_; }
    bool exists() const { return cost() != infinite_cost; }
    /// Whether the explanation is proved cheapest, or it is proved that there is none.
    bool is_settled() const { return bound() >= cost(); }

    /// Takes hypotheses whose consequences are in `closure`. If they reach the goal, removes the
    /// redundant ones from both, and keeps the rest if they are consistent and cheapest. Returns
    /// whether they are an explanation.
    bool offer(Hypotheses& hypotheses, Closure& closure);
    /// Says that no explanation cheaper than the incumbent costs less than `bound`.
    void raise_bound(Cost bound);

    /// Gives up the explanation and keeps the bound, which also holds for the next cheapest.
    Hypotheses take();

private:
    const AndOrGraph& graph_;
    Listener listener_;
    std::mutex mutex_;
    Hypotheses best_;
    std::atomic<Cost> cost_ = infinite_cost;
    std::atomic<Cost> bound_ = 0;
};

} // namespace nogood::abduce
