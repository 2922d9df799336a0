#include "propagate/backoff.hpp"
#include "propagate/propagators.hpp"

namespace nogood {
namespace {

/// A task that cannot run among or before a set of others starts after them all. This is the
/// quadratic algorithm in Baptiste, Le Pape and Nuijten, "Constraint-based scheduling".
class EdgeFinding final : public Propagator {
public:
    EdgeFinding(const flat::Disjunctive& disjunctive, bool adaptive)
        : Propagator(disjunctive.starts, {.wakes_on = on_bounds, .cost = Cost::high}),
          lengths_(disjunctive.lengths), backoff_(adaptive) {}

    bool propagate(Store& store) override {
        return backoff_.run([&](bool& pruned) {
            store.ticks += (40 + 3 * scope.size()) * scope.size();
            return filter(store, false, pruned) && filter(store, true, pruned);
        });
    }

private:
    struct Task {
        Value release;
        Value deadline;
        Value length;
        VariableId start;
        Value earliest = 0;
        Value later_ones_end = 0; // at the earliest; of the set's tasks from this release on
    };

    /// With `is_mirrored`, time runs backward.
    bool filter(Store& store, bool is_mirrored, bool& pruned) {
        tasks_.clear();
        for (std::size_t at = 0; at < scope.size(); ++at) {
            const Value first = store.min(scope[at]);
            const Value last = store.max(scope[at]) + lengths_[at];
            const Value release = is_mirrored ? -last : first;
            tasks_.push_back(
                {release, is_mirrored ? -first : last, lengths_[at], scope[at], release});
        }
        std::ranges::sort(tasks_, {}, &Task::release);
        if (!std::ranges::all_of(tasks_,
                                 [&](const Task& task) { return push_past(task.deadline); }))
            return false;
        return std::ranges::all_of(tasks_, [&](const Task& task) {
            pruned |= task.earliest > task.release;
            return task.earliest == task.release ||
                   (is_mirrored ? store.set_max(task.start, -task.earliest - task.length)
                                : store.set_min(task.start, task.earliest));
        });
    }

    /// Takes the set of tasks that are due by `deadline`. False if they do not fit.
    bool push_past(Value deadline) {
        constexpr Value never = -max_integer / 2;
        Value load = 0;
        Value end = never;
        for (auto task = tasks_.rbegin(); task != tasks_.rend(); ++task) {
            if (task->deadline <= deadline) {
                load += task->length;
                end = std::max(end, task->release + load);
            }
            task->later_ones_end = end;
        }
        if (end > deadline)
            return false;
        Value earlier_ones_end = never;
        for (Task& task : tasks_) {
            if (task.deadline <= deadline) {
                earlier_ones_end = std::max(earlier_ones_end, task.release + load);
                load -= task.length;
            } else if (earlier_ones_end + task.length > deadline) {
                task.earliest = std::max(task.earliest, end);
            } else if (task.release + load + task.length > deadline) {
                task.earliest = std::max(task.earliest, task.later_ones_end);
            }
        }
        return true;
    }

    std::vector<Value> lengths_;
    Backoff backoff_;
    std::vector<Task> tasks_;
};

} // namespace

PropagatorPointer make_edge_finding(const flat::Disjunctive& disjunctive, bool adaptive) {
    return std::make_unique<EdgeFinding>(disjunctive, adaptive);
}

} // namespace nogood
