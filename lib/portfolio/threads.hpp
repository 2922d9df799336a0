#pragma once

#include "portfolio/job.hpp"

namespace nogood {

using EngineMaker = std::function<std::unique_ptr<Engine>(int lane)>;

/// When a search on several threads is over.
enum class Finish {
    first_exhausted, ///< each engine covers the whole problem
    all_exhausted,   ///< they share it between them
};

/// Makes and runs an engine on each of the job's threads, and hands on what they find. Bounds on
/// the objective reach them all, and an exception in one is thrown by `advance`.
std::unique_ptr<Engine> run_on_threads(const Job& job, Finish finish, const EngineMaker& make);

} // namespace nogood
