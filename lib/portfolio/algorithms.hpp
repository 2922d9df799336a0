#pragma once

#include "portfolio/clause_learner.hpp"
#include "portfolio/exchange.hpp"
#include "portfolio/preparation.hpp"

namespace nogood {

/// What the lanes of one job have in common.
struct Commons {
    explicit Commons(const Job& job) : preparation(job) {}

    Preparation preparation;
    Exchange exchange;
};

/// Tells apart the engines that race on several threads.
struct Lane {
    int index = 0;
    int count = 1;
    /// Null for a lane that shares nothing.
    std::shared_ptr<Commons> commons;

    Company company() const { return count == 1 ? Company::alone : Company::shared; }
};

/// An engine each of whose solutions stands for `factor` solutions.
struct RenamingEngine {
    std::unique_ptr<Engine> engine;
    std::uint64_t factor = 1;
};

/// The engine that the job's algorithm names, on its whole problem. For `Task::enumerate` it is
/// distinct on what is shown.
RenamingEngine make_engine(const Job& job, const Lane& lane = {},
                           presolve::Renamings renamings = presolve::Renamings::listed);

} // namespace nogood
