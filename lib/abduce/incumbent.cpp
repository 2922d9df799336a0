#include "abduce/incumbent.hpp"

#include <algorithm>

namespace nogood::abduce {

bool Incumbent::offer(Hypotheses& hypotheses, Closure& closure) {
    if (!closure.reaches_goal())
        return false;
    closure.remove_redundant(hypotheses);
    if (!closure.is_consistent())
        return false;
    const Cost cost = graph_.cost_of(hypotheses);
    const std::scoped_lock lock(mutex_);
    if (cost < cost_) {
        best_ = hypotheses;
        std::ranges::sort(best_);
        if (listener_.on_explanation)
            listener_.on_explanation(best_);
        cost_ = cost;
    }
    return true;
}

void Incumbent::raise_bound(Cost bound) {
    const std::scoped_lock lock(mutex_);
    bound = std::min(bound, cost());
    if (bound > bound_) {
        bound_ = bound;
        if (listener_.on_bound)
            listener_.on_bound(bound);
    }
}

Hypotheses Incumbent::take() {
    const std::scoped_lock lock(mutex_);
    cost_ = infinite_cost;
    return std::move(best_);
}

} // namespace nogood::abduce
