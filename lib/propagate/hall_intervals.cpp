#include "propagate/propagators.hpp"

namespace nogood {
namespace {

/// No interval holds more variables than it has values.
class HallIntervals final : public Propagator {
public:
    explicit HallIntervals(const flat::AllDifferent& different)
        : Propagator(different.scope, {.wakes_on = on_bounds, .cost = Cost::high}),
          offsets_(different.offsets) {}

    bool propagate(Store& store) override {
        if (runs_to_skip_-- > 0)
            return true;
        bounds_.clear();
        for (std::size_t position = 0; position < scope.size(); ++position)
            bounds_.push_back({store.min(scope[position]) + offsets_[position],
                               store.max(scope[position]) + offsets_[position]});
        std::ranges::sort(bounds_);
        store.ticks += 50 * scope.size();

        // Each value in turn goes to the waiting variable whose range ends first.
        deadlines_.clear();
        WideValue value = any_value;
        for (auto next = bounds_.begin(); next != bounds_.end() || !deadlines_.empty(); ++value) {
            if (deadlines_.empty())
                value = next->low;
            for (; next != bounds_.end() && next->low <= value; ++next) {
                deadlines_.push_back(next->high);
                std::ranges::push_heap(deadlines_, std::greater{});
            }
            if (deadlines_.front() < value)
                return false;
            std::ranges::pop_heap(deadlines_, std::greater{});
            deadlines_.pop_back();
        }
        runs_to_skip_ = std::ssize(scope) / 16; // so that a run costs little more than a change
        return true;
    }

    /// The crowded interval ends at the deadline that was missed.
    void explain(Reason& reason) const override {
        const Value high = deadlines_.front();
        WideValue count = 0;
        const auto first = std::find_if(bounds_.rbegin(), bounds_.rend(), [&](Interval one) {
            return one.high <= high && ++count > WideValue{high} - one.low + 1;
        });
        for (std::size_t position = 0; position < scope.size(); ++position) {
            const VariableId x = scope[position];
            const Value offset = offsets_[position];
            if (reason.then.min(x) + offset >= first->low && reason.then.max(x) + offset <= high) {
                reason.at_least(x, WideValue{first->low} - offset);
                reason.at_most(x, WideValue{high} - offset);
            }
        }
    }

private:
    std::vector<Value> offsets_;
    std::vector<Interval> bounds_;
    std::vector<Value> deadlines_;
    std::int64_t runs_to_skip_ = 0;
};

} // namespace

PropagatorPointer make_hall_intervals(const flat::AllDifferent& different) {
    return std::make_unique<HallIntervals>(different);
}

} // namespace nogood
