#include "count/counts.hpp"
#include "portfolio/assumed_bounds.hpp"
#include "portfolio/compilation.hpp"
#include "portfolio/cubes.hpp"
#include "portfolio/techniques.hpp"
#include "support/thread_pool.hpp"

#include <numeric>

namespace nogood {
namespace {

using count::Natural;

/// With several threads, it gives up once listing has clearly won the race. The caller then lists
/// on all the threads.
std::optional<Natural> count_whole(const Job& job) {
    constexpr double trial_work = 10'000;
    for (Compilation compilation(job);;) {
        if (const std::optional<count::Graph> graph = compilation.advance())
            return count::Counts(*graph).total();
        if (job.options.threads > 1 && compilation.work_done() > trial_work &&
            compilation.leader() == Compilation::listing)
            return std::nullopt;
    }
}

Natural count_by_cubes(Job& job) {
    const int threads = job.options.threads;
    job.options.counting_memory /= threads;
    Cubes cubes(job, threads);
    std::vector<Natural> totals(threads);
    ThreadPool().run(threads, [&](int thread, const std::stop_token& stop) {
        Compilation::Racer favourite = Compilation::listing;
        while (const auto piece = cubes.take()) {
            Compilation compilation(*piece, favourite);
            std::optional<count::Graph> graph;
            while (!graph && !stop.stop_requested())
                graph = compilation.advance();
            if (!graph)
                return;
            totals[thread] += count::Counts(*graph).total();
            favourite = compilation.leader();
        }
    });
    return std::accumulate(totals.begin(), totals.end(), Natural(0));
}

} // namespace

std::string count_solutions(const Problem& problem, const SolveOptions& options) {
    problem.counting_terms().require_no_doubt(&CountingTerms::Doubt::bears_on_counts);
    Job job(problem, Task::enumerate, options);
    Statistics::Counter& so_far = job.statistics()["solutions"];
    const std::uint64_t before = so_far;
    std::optional<Natural> count;
    if (options.part.count == 1 && (options.threads == 1 || is_automatic(options)))
        count = count_whole(job);
    if (!count) {
        so_far = before;
        count = count_by_cubes(job);
    }
    if (*count <= UINT64_MAX - before)
        so_far = before + count->convert_to<std::uint64_t>();
    require_end_is_certain(problem, *count != 0, std::nullopt, options);
    return count::multiplied(*count, problem.counting_terms()).str();
}

} // namespace nogood
