#pragma once

#include "portfolio/exchange.hpp"
#include "portfolio/job.hpp"

namespace nogood {

/// Tells apart the engines that race on several threads.
struct Lane {
    int index = 0;
    int count = 1;
    /// The same for all of them, if there are several. It must outlive their engines.
    Exchange* exchange = nullptr;
};

/// What becomes of solutions that differ only by a renaming of interchangeable values.
enum class Renamings { listed, counted };

/// An engine each of whose solutions stands for `factor` solutions.
struct RenamingEngine {
    std::unique_ptr<Engine> engine;
    std::uint64_t factor = 1;
};

/// The engine that the job's algorithm names, on its whole problem. For `Task::enumerate` it is
/// distinct on what is shown.
RenamingEngine make_engine(const Job& job, Lane lane = {}, Renamings renamings = Renamings::listed);

} // namespace nogood
