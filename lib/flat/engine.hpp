#pragma once

#include "model/statistics.hpp"
#include "model/task.hpp"
#include "model/value.hpp"

#include <optional>

namespace nogood {

/// A search that runs in slices, so that its caller can stop it or share time between several.
/// Every algorithm is one. The problem and the statistics it is made with must outlive it.
class Engine {
public:
    enum class Step { solution, exhausted, paused };

    virtual ~Engine() = default;

    /// Goes on to the next solution or the end, or pauses after about `work` units. Work is counted
    /// and never timed, so that runs repeat; a unit should take roughly a microsecond.
    virtual Step advance(std::uint64_t work) = 0;

    /// After `Step::solution`: a value for each of the problem's variables. Helpers may follow.
    virtual const Assignment& solution() const = 0;

    /// Solutions whose objective is no better than this are no longer wanted. An engine may ignore
    /// that if it lists every solution; the caller then skips the poor ones.
    virtual void require_better_than(Value /*objective*/) {}

    /// No solution has a better objective than this.
    virtual std::optional<Value> bound() const { return std::nullopt; }

    /// In all, in the units of `advance`; or 0 if it keeps no count.
    virtual double work_done() const { return 0; }

    /// If false, the caller skips solutions that look the same as an earlier one.
    virtual bool is_distinct_on_shown() const { return false; }
};

} // namespace nogood
