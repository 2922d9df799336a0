#include "propagate/backoff.hpp"
#include "propagate/propagators.hpp"

namespace nogood {
namespace {

/// The tasks that lie within a window need no more area than it has.
class Overload final : public Propagator {
public:
    Overload(flat::Cumulative tasks, bool adaptive)
        : Propagator(flat::scope_of(tasks), {.wakes_on = on_bounds, .cost = Cost::high}),
          tasks_(std::move(tasks)), backoff_(adaptive) {}

    bool propagate(Store& store) override {
        return backoff_.run([&](bool& /*pruned*/) { return fits(store); });
    }

    void explain(Reason& reason) const override {
        reason.max_of(tasks_.capacity);
        for (std::size_t task = 0; task < tasks_.starts.size(); ++task) {
            const VariableId start = tasks_.starts[task];
            const Value length = reason.then.min(tasks_.lengths[task]);
            if (length == 0 || reason.then.min(tasks_.heights[task]) == 0 ||
                reason.then.min(start) < window_.low ||
                reason.then.max(start) + length > window_.high)
                continue;
            reason.at_least(start, window_.low);
            reason.at_most(start, window_.high - length);
            reason.min_of(tasks_.lengths[task]);
            reason.min_of(tasks_.heights[task]);
        }
    }

private:
    /// What a task needs at least, and where.
    struct Demand {
        Value release;
        WideValue deadline;
        WideValue area;
    };

    bool fits(Store& store) {
        const Value capacity = store.max(tasks_.capacity);
        demands_.clear();
        for (std::size_t task = 0; task < tasks_.starts.size(); ++task) {
            const WideValue length = store.min(tasks_.lengths[task]);
            const WideValue area = length * store.min(tasks_.heights[task]);
            if (area > 0)
                demands_.push_back({store.min(tasks_.starts[task]),
                                    store.max(tasks_.starts[task]) + length, area});
        }
        store.ticks += (20 + 2 * demands_.size()) * demands_.size();
        std::ranges::sort(demands_, std::greater{}, &Demand::release);
        for (const Demand& last : demands_) {
            WideValue area = 0;
            for (const Demand& first : demands_) {
                if (first.deadline > last.deadline)
                    continue;
                area += first.area;
                if (area > (last.deadline - first.release) * capacity) {
                    window_ = {first.release, static_cast<Value>(last.deadline)};
                    return false;
                }
            }
        }
        return true;
    }

    flat::Cumulative tasks_;
    Backoff backoff_;
    std::vector<Demand> demands_;
    Interval window_; // that was overloaded
};

} // namespace

PropagatorPointer make_overload(const flat::Cumulative& tasks, bool adaptive) {
    return std::make_unique<Overload>(tasks, adaptive);
}

} // namespace nogood
