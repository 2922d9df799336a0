#include "portfolio/algorithms.hpp"
#include "portfolio/cubes.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <future>

namespace nogood {
namespace {

using Natural = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

/// The shown variables that nothing else mentions. Each multiplies the count.
std::vector<VariableId> free_variables(const Problem& problem) {
    std::vector<bool> is_free(problem.variable_count());
    const std::vector<Shown> shown = problem.shown();
    for (const Shown& item : shown)
        if (item.value.is(Operator::variable))
            is_free[item.value.variable()] = true;
    const auto bind = [&](const Expression& expression) {
        for (const VariableId x : scope_of(expression))
            is_free[x] = false;
    };
    for (const Shown& item : shown)
        if (!item.value.is(Operator::variable))
            bind(item.value);
    for (const Constraint& constraint : problem.constraints())
        bind(constraint.formula);
    std::vector<VariableId> result;
    for (VariableId x = 0; x < problem.variable_count(); ++x)
        if (is_free[x] && problem.variable(x).domain.size() > 1)
            result.push_back(x);
    return result;
}

/// The `solutions` counter follows the count from below, as far as it can hold it.
Natural count_by_search(const Job& job, const Natural& factor) {
    constexpr std::uint64_t batch = 256;
    const auto [engine, renamings] = make_engine(job, {}, Renamings::counted);
    const Natural each = factor * renamings;
    const std::uint64_t reported_each = each <= UINT32_MAX ? each.convert_to<std::uint64_t>() : 1;
    Statistics::Counter& so_far = job.statistics()["solutions"];
    std::uint64_t found = 0;
    std::uint64_t reported = 0;
    for (auto step = Engine::Step::paused; step != Engine::Step::exhausted;) {
        step = engine->advance(work_slice);
        found += step == Engine::Step::solution ? 1 : 0;
        if (step != Engine::Step::solution || found - reported == batch)
            so_far += (found - std::exchange(reported, found)) * reported_each;
    }
    return each * found;
}

Natural count_whole(const Job& job) {
    const std::vector<VariableId> free = free_variables(job.problem());
    if (free.empty() || job.options.algorithm != "auto" ||
        job.options.order != VariableOrder::automatic)
        return count_by_search(job, 1);
    Natural factor = 1;
    Problem rest = job.problem();
    for (const VariableId x : free) {
        factor *= rest.variable(x).domain.size();
        rest.restrict(x, {rest.variable(x).domain.min()});
    }
    return count_by_search(Job(job, std::move(rest)), factor);
}

} // namespace

std::string count_solutions(const Problem& problem, const SolveOptions& options) {
    const Job job(problem, Task::enumerate, options);
    if (options.threads == 1 && options.part.count == 1)
        return count_whole(job).str();
    Cubes cubes(job, options.threads);
    const auto count_cubes = [&] {
        Natural total = 0;
        while (const auto piece = cubes.take())
            total += count_whole(*piece);
        return total;
    };
    std::vector<std::future<Natural>> others;
    for (int thread = 1; thread < options.threads; ++thread)
        others.push_back(std::async(std::launch::async, count_cubes));
    Natural total = count_cubes();
    for (std::future<Natural>& other : others)
        total += other.get();
    return total.str();
}

} // namespace nogood
