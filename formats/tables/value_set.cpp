#include "formats/tables/value_set.hpp"

#include <map>

namespace nogood::tables {
namespace {

std::vector<Interval> without_repeats(const std::vector<Interval>& runs) {
    std::vector<Interval> fresh;
    std::map<Value, Value> seen; // disjoint runs: the low end of each, by its high end
    for (const Interval run : runs) {
        WideValue next = run.low;
        Interval joined = run;
        auto met = seen.lower_bound(run.low);
        for (; met != seen.end() && met->second <= run.high; met = seen.erase(met)) {
            const auto [high, low] = *met;
            if (next < low)
                fresh.push_back({static_cast<Value>(next), low - 1});
            next = WideValue{high} + 1;
            joined = {std::min(joined.low, low), std::max(joined.high, high)};
        }
        if (next <= run.high)
            fresh.push_back({static_cast<Value>(next), run.high});
        seen.emplace_hint(met, joined.high, joined.low);
    }
    return fresh;
}

} // namespace

ValueSet::ValueSet(std::vector<Interval> runs) : runs_(std::move(runs)) {
    std::erase_if(runs_, [](Interval run) { return run.low > run.high; });
    members_ = Domain::of_intervals(runs_);
    WideValue listed = 0;
    for (const auto [low, high] : runs_)
        listed += WideValue{high} - low + 1;
    if (listed != members_.size())
        runs_ = without_repeats(runs_);
}

} // namespace nogood::tables
