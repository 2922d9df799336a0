#pragma once

#include "portfolio/job.hpp"

namespace nogood {

/// The engine for a job, with its part and its threads. Threads race on the whole problem for a
/// first or best solution, and otherwise share its cubes.
std::unique_ptr<Engine> make_distributed_engine(const Job& job);

} // namespace nogood
