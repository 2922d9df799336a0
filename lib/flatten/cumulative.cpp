#include "flatten/globals.hpp"

namespace nogood::flat {
namespace {

/// Of those `real` tasks that the primitive can take.
void add_disjunctive(Builder& builder, const Cumulative& tasks,
                     const std::vector<std::size_t>& real) {
    Disjunctive disjunctive;
    for (const std::size_t task : real) {
        const VariableId start = tasks.starts[task];
        const Value length = builder.bounds(tasks.lengths[task]).low;
        if (Disjunctive::is_time(builder.domain(start)) && length <= Disjunctive::max_time &&
            std::ranges::count(disjunctive.starts, start) == 0) {
            disjunctive.starts.push_back(start);
            disjunctive.lengths.push_back(length);
        }
    }
    if (disjunctive.starts.size() > 2)
        builder.add(std::move(disjunctive));
}

/// Where no two tasks fit side by side, a choice of order for each pair gives the search something
/// to branch on, and clauses that do not grow with the square of the horizon.
bool require_in_turns(Builder& builder, const Cumulative& tasks) {
    constexpr std::size_t most_tasks = 100;
    std::vector<std::size_t> real;
    for (std::size_t task = 0; task < tasks.starts.size(); ++task) {
        const Interval length = builder.bounds(tasks.lengths[task]);
        const Interval height = builder.bounds(tasks.heights[task]);
        if (length.high == 0 || height.high == 0)
            continue;
        if (length.low != length.high || height.low <= builder.bounds(tasks.capacity).high / 2)
            return false;
        real.push_back(task);
    }
    if (real.size() > most_tasks)
        return false;
    const auto overrun = [&](std::size_t first, std::size_t second) {
        return Sum{
            {{1, tasks.starts[first]}, {1, tasks.lengths[first]}, {-1, tasks.starts[second]}}};
    };
    for (std::size_t at = 0; at < real.size(); ++at) {
        builder.require(Sum::of(tasks.heights[real[at]]) - Sum::of(tasks.capacity),
                        Operator::less_equal);
        for (const std::size_t other : std::span(real).first(at))
            builder.require_either(overrun(other, real[at]), overrun(real[at], other));
    }
    add_disjunctive(builder, tasks, real);
    return true;
}

} // namespace

void require_cumulative(Builder& builder, Cumulative tasks, bool keep_whole) {
    builder.require(Sum::of(tasks.capacity), Operator::greater_equal);
    if (keep_whole || !require_in_turns(builder, tasks))
        builder.add(std::move(tasks));
}

} // namespace nogood::flat
