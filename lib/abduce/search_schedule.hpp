#pragma once

#include "abduce/search.hpp"
#include "model/statistics.hpp"
#include "support/scheduler.hpp"

#include <algorithm>

#include <stop_token>

namespace nogood::abduce {

/// Runs searches in turn, on one or more threads, until the incumbent is settled or all of them
/// give up.
class SearchSchedule {
public:
    using Factory = std::function<std::unique_ptr<Search>()>;

    struct Entry {
        Factory make;
        /// Charged before the search is made, so that an easy problem ends without making it.
        Work setup = 0;
        /// Whether it outlives `restart`.
        bool persists = false;
    };

    /// Turns are short on a small graph, which any search may settle at once. `statistics` hear of
    /// the work, in thousands of steps, and may limit it.
    SearchSchedule(const Incumbent& incumbent, std::size_t graph_size,
                   Statistics* statistics = nullptr)
        : incumbent_(incumbent), statistics_(statistics),
          turn_(std::min<Work>(100'000, 100 * graph_size)) {}

    void add(Entry entry);
    /// With several threads, each takes whichever idle search is furthest behind.
    void run(int threads);
    /// Runs the idle search that is furthest behind for one turn. Returns the work done, which is 0
    /// only if there is nothing to run.
    Work take_turn();
    /// Discards the searches that do not persist; they are made again when their turn comes.
    void restart();

private:
    struct Member {
        Entry entry;
        std::unique_ptr<Search> search;
        /// Since it was made; each step's work is divided by its share at the time.
        double spent = 0;
        bool is_busy = false;
    };

    void work(Work budget, const std::stop_token& stop);
    Member* claim();

    const Incumbent& incumbent_;
    Statistics* statistics_;
    /// A search keeps its thread for at least this much work at a time.
    Work turn_;
    std::vector<Member> members_;
    std::mutex mutex_; // guards the busy flags and the next two
    Scheduler turns_;
    const Member* last_to_run_ = nullptr;
};

} // namespace nogood::abduce
