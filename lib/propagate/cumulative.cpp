#include "propagate/propagators.hpp"

#include <numeric>

namespace nogood {
namespace {

/// Adds up the parts of the tasks that run wherever they start, and keeps each task away from
/// where it would not fit on top of the others.
class TimeTable final : public Propagator {
public:
    explicit TimeTable(flat::Cumulative tasks)
        : Propagator(flat::scope_of(tasks), {.wakes_on = on_bounds, .cost = Cost::high}),
          tasks_(std::move(tasks)), parts_(tasks_.starts.size()) {}

    bool propagate(Store& store) override {
        store.ticks += 60 * parts_.size();
        const Block peak = build_profile(store);
        if (peak.height > store.min(tasks_.capacity))
            note(store, load, 0, std::midpoint(peak.begin, peak.end - 1));
        if (!store.set_min(tasks_.capacity, peak.height))
            return false;
        for (std::size_t task = 0; task < parts_.size(); ++task)
            if (!filter_task(store, task))
                return false;
        return true;
    }

    /// The reason is the tasks that run at one time, or through a short span: Schutt, Feydy,
    /// Stuckey and Wallace, "Explaining the cumulative propagator".
    void explain(Reason& reason) const override {
        const auto rule = static_cast<Rule>(reason.note()[0]);
        const auto task = static_cast<std::size_t>(reason.note()[1]);
        const Value time = reason.note()[2];
        const Value bound = reason.goal.bound;
        if (rule == load)
            return blame_load(reason, parts_.size(), {time, time}, WideValue{bound} - 1);
        const VariableId start = tasks_.starts[task];
        const Value length = reason.then.min(tasks_.lengths[task]);
        const Value capacity = reason.then.max(tasks_.capacity);
        reason.max_of(tasks_.capacity);
        if (rule == no_length)
            return reason.min_of(tasks_.heights[task]);
        reason.min_of(tasks_.lengths[task]);
        if (rule == too_high)
            return;
        if (rule == no_headroom) {
            reason.at_most(start, time);
            reason.at_least(start, WideValue{time} + 1 - length);
            return blame_load(reason, task, {time, time}, WideValue{capacity} - bound - 1);
        }
        reason.min_of(tasks_.heights[task]);
        Interval span;
        if (reason.goal.kind == Log::lower) {
            span.high = std::max(bound - 1, time);
            span.low = static_cast<Value>(
                std::min<WideValue>(span.high, WideValue{reason.then.min(start)} + length - 1));
            reason.at_least(start, WideValue{span.low} + 1 - length);
        } else {
            span.low = static_cast<Value>(std::min<WideValue>(WideValue{bound} + length, time));
            span.high = std::max(span.low, reason.then.max(start));
            reason.at_most(start, span.high);
        }
        blame_load(reason, task, span, WideValue{capacity} - reason.then.min(tasks_.heights[task]));
    }

private:
    /// A note has one of these, a task and a time. For a `push`, that is the near end of the block.
    enum Rule { load, no_length, too_high, no_headroom, push };

    /// A load from `begin` up to, but without, `end`.
    struct Block {
        Value begin;
        Value end;
        Value height;
    };

    static void note(Store& store, Rule rule, std::size_t task, Value time) {
        if (store.is_logging())
            store.log.note({rule, static_cast<Value>(task), time});
    }

    /// Tasks other than `own` that take more than `room` all through the span, the highest first.
    void blame_load(Reason& reason, std::size_t own, Interval span, WideValue room) const {
        running_.clear();
        for (std::size_t task = 0; task < parts_.size(); ++task) {
            const VariableId start = tasks_.starts[task];
            if (task != own && reason.then.max(start) <= span.low &&
                WideValue{reason.then.min(start)} + reason.then.min(tasks_.lengths[task]) >
                    span.high)
                running_.emplace_back(reason.then.min(tasks_.heights[task]), task);
        }
        std::ranges::sort(running_, std::greater{});
        reason.work += 12 * parts_.size();
        for (auto next = running_.begin(); room >= 0; ++next) {
            assert(next != running_.end());
            const auto [height, task] = *next;
            room -= height;
            reason.at_most(tasks_.starts[task], span.low);
            reason.at_least(tasks_.starts[task],
                            WideValue{span.high} + 1 - reason.then.min(tasks_.lengths[task]));
            reason.min_of(tasks_.lengths[task]);
            reason.min_of(tasks_.heights[task]);
        }
    }

    /// Returns the highest block.
    Block build_profile(const Store& store) {
        steps_.clear();
        for (std::size_t task = 0; task < parts_.size(); ++task) {
            const VariableId start = tasks_.starts[task];
            const Block part{store.max(start), store.min(start) + store.min(tasks_.lengths[task]),
                             store.min(tasks_.heights[task])};
            parts_[task] = part;
            if (part.begin < part.end && part.height > 0)
                steps_.insert(steps_.end(), {{part.begin, part.height}, {part.end, -part.height}});
        }
        std::ranges::sort(steps_);
        profile_.clear();
        Value height = 0;
        Block peak{0, 1, 0};
        for (std::size_t step = 0; step + 1 < steps_.size(); ++step) {
            height += steps_[step].second;
            if (height > 0 && steps_[step].first < steps_[step + 1].first) {
                profile_.push_back({steps_[step].first, steps_[step + 1].first, height});
                peak = height > peak.height ? profile_.back() : peak;
            }
        }
        return peak;
    }

    bool filter_task(Store& store, std::size_t task) const {
        const VariableId start = tasks_.starts[task];
        const VariableId height = tasks_.heights[task];
        const Value length = store.min(tasks_.lengths[task]);
        const Value capacity = store.max(tasks_.capacity);
        const Block& own = parts_[task];
        const auto cap = [&](VariableId x, Value most, Rule rule, Value time) {
            if (store.max(x) <= most)
                return true;
            note(store, rule, task, time);
            return store.set_max(x, most);
        };
        if (length == 0)
            return own.height <= capacity || cap(tasks_.lengths[task], 0, no_length, 0);
        if (!cap(height, capacity, too_high, 0))
            return false;
        if (store.is_fixed(start) && store.is_fixed(height))
            return true;

        const auto is_own = [&](const Block& block) {
            return block.begin >= own.begin && block.end <= own.end;
        };
        const auto is_in_the_way = [&](const Block& block) {
            return !is_own(block) && block.height > capacity - own.height;
        };
        const auto first_past = [&](WideValue time) {
            return std::ranges::upper_bound(profile_, time, {},
                                            [](const Block& one) { return WideValue{one.end}; });
        };
        Value earliest = store.min(start);
        Value latest = store.max(start);
        // A log gets an entry for each block, so that each has a simple reason.
        const auto move_past = [&](Value& end, Value to, Value block_edge) {
            end = to;
            note(store, push, task, block_edge);
            return !store.is_logging() || store.narrow(start, earliest, latest);
        };
        for (auto block = first_past(earliest);
             block != profile_.end() && block->begin < WideValue{earliest} + length; ++block) {
            if (is_in_the_way(*block) && !move_past(earliest, block->end, block->begin))
                return false;
            if (is_own(*block) &&
                !cap(height, capacity - (block->height - own.height), no_headroom, block->begin))
                return false;
        }
        const auto last = first_past(WideValue{latest} + length);
        for (auto block = std::reverse_iterator(last + (last == profile_.end() ? 0 : 1));
             block != profile_.rend() && block->end > latest; ++block)
            if (is_in_the_way(*block) && block->begin < WideValue{latest} + length &&
                !move_past(latest, block->begin - length, block->end - 1))
                return false;
        return store.narrow(start, earliest, latest);
    }

    flat::Cumulative tasks_;
    std::vector<Block> parts_;
    std::vector<std::pair<Value, Value>> steps_;
    std::vector<Block> profile_;
    mutable std::vector<std::pair<Value, std::size_t>> running_; // heights and tasks
};

} // namespace

PropagatorPointer make_cumulative(const flat::Cumulative& tasks) {
    return std::make_unique<TimeTable>(tasks);
}

} // namespace nogood
