#include "count/counts.hpp"
#include "portfolio/compilation.hpp"
#include "portfolio/cubes.hpp"
#include "portfolio/techniques.hpp"

#include <future>

namespace nogood {
namespace {

using counting::Natural;

/// With `may_divide`, it gives up once it is clear that the solutions will be listed, since threads
/// can share that.
std::optional<Natural> count_whole(const Job& job, bool may_divide) {
    constexpr double trial_work = 20'000;
    for (Compilation compilation(job);;) {
        if (const std::optional<counting::Graph> graph = compilation.advance())
            return counting::Counts(*graph).of(graph->root());
        if (may_divide && compilation.work_done() > trial_work && compilation.is_listing_ahead())
            return std::nullopt;
    }
}

Natural count_by_cubes(Job& job) {
    const int threads = job.options.threads;
    job.options.counting_memory /= threads;
    Cubes cubes(job, threads);
    const auto count_cubes = [&] {
        Natural total = 0;
        while (const auto piece = cubes.take())
            total += count_whole(*piece, false).value();
        return total;
    };
    std::vector<std::future<Natural>> others;
    for (int thread = 1; thread < threads; ++thread)
        others.push_back(std::async(std::launch::async, count_cubes));
    Natural total = count_cubes();
    for (std::future<Natural>& other : others)
        total += other.get();
    return total;
}

} // namespace

std::string count_solutions(const Problem& problem, const SolveOptions& options) {
    Job job(problem, Task::enumerate, options);
    Statistics::Counter& so_far = job.statistics()["solutions"];
    const std::uint64_t before = so_far;
    std::optional<Natural> count;
    if (options.part.count == 1 && (options.threads == 1 || is_automatic(options)))
        count = count_whole(job, options.threads > 1);
    if (!count) {
        so_far = before;
        count = count_by_cubes(job);
    }
    if (*count <= UINT64_MAX - before)
        so_far = before + count->convert_to<std::uint64_t>();
    return count->str();
}

} // namespace nogood
