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

    /// The note has the direction of time and the deadline of the set.
    void explain(Reason& reason) const override {
        const bool is_mirrored = reason.note()[0] != 0;
        const Value deadline = reason.note()[1];
        std::vector<Task> due;
        Task pushed{};
        for (std::size_t at = 0; at < scope.size(); ++at) {
            const Task task = task_at(reason.then, at, is_mirrored);
            if (task.start == reason.goal.variable)
                pushed = task;
            else if (task.deadline <= deadline)
                due.push_back(task);
        }
        std::ranges::sort(due, std::greater{}, &Task::release);
        reason.work += 40 * scope.size();
        const auto starts_from = [&](const Task& task, Value time) {
            is_mirrored ? reason.at_most(task.start, -time - task.length)
                        : reason.at_least(task.start, time);
        };
        // The fewest last tasks that cannot all be over before `end`, if they start by `latest`.
        // Returns the earliest start at which that is still so.
        const auto blame_tasks = [&](Value end, Value latest) {
            Value load = 0;
            std::size_t count = 0;
            while (count == 0 || std::min(due[count - 1].release, latest) + load < end)
                load += due[count++].length;
            for (const Task& task : std::span(due).first(count)) {
                starts_from(task, end - load);
                is_mirrored ? reason.at_least(task.start, -deadline)
                            : reason.at_most(task.start, deadline - task.length);
            }
            return end - load;
        };
        if (!reason.has_goal()) {
            blame_tasks(deadline + 1, max_integer);
            return;
        }
        starts_from(pushed, blame_tasks(deadline + 1 - pushed.length, pushed.release));
        blame_tasks(is_mirrored ? -reason.goal.bound - pushed.length : reason.goal.bound,
                    max_integer);
    }

private:
    struct Task {
        Value release;
        Value deadline;
        Value length;
        VariableId start;
        Value earliest = 0;
        Value pushed_past = 0;    // the deadline of the set that gave `earliest`
        Value later_ones_end = 0; // at the earliest; of the set's tasks from this release on
    };

    /// With `is_mirrored`, time runs backward.
    template <class Domains>
    Task task_at(const Domains& store, std::size_t at, bool is_mirrored) const {
        const Value first = store.min(scope[at]);
        const Value last = store.max(scope[at]) + lengths_[at];
        const Value release = is_mirrored ? -last : first;
        return {release, is_mirrored ? -first : last, lengths_[at], scope[at], release};
    }

    bool filter(Store& store, bool is_mirrored, bool& pruned) {
        const auto note = [&](Value deadline) {
            if (store.is_logging())
                store.log.note({is_mirrored ? 1 : 0, deadline});
        };
        tasks_.clear();
        for (std::size_t at = 0; at < scope.size(); ++at)
            tasks_.push_back(task_at(store, at, is_mirrored));
        std::ranges::sort(tasks_, {}, &Task::release);
        for (const Task& task : tasks_) {
            if (!push_past(task.deadline)) {
                note(task.deadline);
                return false;
            }
        }
        return std::ranges::all_of(tasks_, [&](const Task& task) {
            if (task.earliest == task.release)
                return true;
            pruned = true;
            note(task.pushed_past);
            return is_mirrored ? store.set_max(task.start, -task.earliest - task.length)
                               : store.set_min(task.start, task.earliest);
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
            const Value before = task.earliest;
            if (task.deadline <= deadline) {
                earlier_ones_end = std::max(earlier_ones_end, task.release + load);
                load -= task.length;
            } else if (earlier_ones_end + task.length > deadline) {
                task.earliest = std::max(task.earliest, end);
            } else if (task.release + load + task.length > deadline) {
                task.earliest = std::max(task.earliest, task.later_ones_end);
            }
            task.pushed_past = task.earliest > before ? deadline : task.pushed_past;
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
