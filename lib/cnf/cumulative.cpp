// The two decompositions of Schutt, Feydy, Stuckey and Wallace, "Explaining the cumulative
// propagator": the load is limited at each time, or, over a long horizon, at each task's start.

#include "cnf/plan.hpp"

#include <algorithm>

namespace nogood::cnf {
namespace {

/// The indices of the tasks that can use some of the resource.
std::vector<std::size_t> loading_tasks(const Plan& plan, const flat::Cumulative& tasks) {
    std::vector<std::size_t> indices;
    for (std::size_t at = 0; at < tasks.starts.size(); ++at)
        if (plan.domains[tasks.lengths[at]].max() > 0 && plan.domains[tasks.heights[at]].max() > 0)
            indices.push_back(at);
    return indices;
}

/// The times at which some task may start, if they are few enough to limit the load at each.
std::optional<Domain> few_start_times(const Plan& plan, const flat::Cumulative& tasks) {
    constexpr std::uint64_t max_task_times = 200'000;
    const std::vector<std::size_t> loading = loading_tasks(plan, tasks);
    Domain times;
    for (const std::size_t at : loading)
        times = times.unite(plan.domains[tasks.starts[at]]);
    if (WideValue{times.size()} * loading.size() >
        std::min(max_task_times, 4 * plan.options.max_unary_values))
        return std::nullopt;
    return times;
}

class CumulativeDecomposer {
public:
    CumulativeDecomposer(Plan& plan, const flat::Cumulative& tasks)
        : plan_(plan), capacity_(tasks.capacity) {
        for (const std::size_t at : loading_tasks(plan, tasks))
            tasks_.push_back(make_task(tasks.starts[at], tasks.lengths[at], tasks.heights[at]));
    }

    void decompose(const std::optional<Domain>& times) {
        plan_.add(flat::Clause{{{capacity_, Operator::greater, -1}}});
        if (times)
            for (const Value time : *times)
                limit_load_at(time);
        else
            for (const Task& task : tasks_)
                limit_load_at_start(task.start);
    }

private:
    /// It ends by `end + delay`; a task of fixed length needs no variable for that.
    struct Task {
        VariableId start;
        VariableId end;
        Value delay;
        VariableId height;
    };

    const Domain& domain(VariableId variable) const { return plan_.domains[variable]; }

    Task make_task(VariableId start, VariableId length, VariableId height) {
        if (domain(length).size() == 1)
            return {start, start, domain(length).min(), height};
        const VariableId end =
            plan_.add_variable(Domain::range(domain(start).min() + domain(length).min(),
                                             domain(start).max() + domain(length).max()));
        plan_.add(flat::Linear{{{1, start}, {1, length}, {-1, end}}, Operator::equal, 0, {}});
        return {start, end, 0, height};
    }

    /// The task's share of the load, which is none before it starts and once it is over.
    flat::Term share(const Task& task, const flat::Literal& is_later,
                     const flat::Literal& is_over) {
        const VariableId running = plan_.add_variable({0, 1});
        plan_.add(flat::Clause{{is_later, is_over, is_set(running)}});
        plan_.add(flat::Clause{{!is_later, !is_set(running)}});
        plan_.add(flat::Clause{{!is_over, !is_set(running)}});
        if (domain(task.height).size() == 1)
            return {domain(task.height).min(), running};
        const VariableId load = plan_.add_variable(domain(task.height).unite({0}));
        plan_.add(difference(task.height, load, Operator::less_equal, 0, is_set(running)));
        return {1, load};
    }

    void limit(std::vector<flat::Term> shares) {
        shares.push_back({-1, capacity_});
        plan_.add(flat::Linear{std::move(shares), Operator::less_equal, 0, {}});
    }

    void limit_load_at(Value time) {
        std::vector<flat::Term> shares;
        for (const Task& task : tasks_) {
            if (domain(task.start).min() > time || domain(task.end).max() + task.delay <= time)
                continue;
            const auto last_end =
                static_cast<Value>(std::max<WideValue>(WideValue{time} - task.delay, any_value));
            shares.push_back(share(task, {task.start, Operator::greater, time},
                                   {task.end, Operator::less_equal, last_end}));
        }
        limit(std::move(shares));
    }

    /// A flag that can be set only if `a - b <= bound`.
    flat::Literal only_if(VariableId a, VariableId b, Value bound) {
        const flat::Literal flag = is_set(plan_.add_variable({0, 1}));
        plan_.add(difference(a, b, Operator::less_equal, bound, flag));
        return flag;
    }

    void limit_load_at_start(VariableId time) {
        std::vector<flat::Term> shares;
        for (const Task& task : tasks_) {
            const flat::Literal is_later = only_if(time, task.start, -1);
            shares.push_back(share(task, is_later, only_if(task.end, time, -task.delay)));
        }
        limit(std::move(shares));
    }

    Plan& plan_;
    VariableId capacity_;
    std::vector<Task> tasks_;
};

} // namespace

void decompose_cumulative(Plan& plan, const flat::Cumulative& tasks) {
    CumulativeDecomposer(plan, tasks).decompose(few_start_times(plan, tasks));
}

double least_primitives_of(const Plan& plan, const flat::Cumulative& tasks) {
    constexpr double primitives_a_pair = 5; // two comparisons, and the three clauses of a share
    const auto count = static_cast<double>(loading_tasks(plan, tasks).size());
    return few_start_times(plan, tasks) ? 0 : primitives_a_pair * count * count;
}

} // namespace nogood::cnf
