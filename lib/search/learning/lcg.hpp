#pragma once

#include "flat/flat_engine.hpp"
#include "search/guide.hpp"

namespace nogood {

/// Lazy clause generation as an engine. It counts `conflicts`, `decisions` and `restarts`. A guide
/// prunes throughout, and makes the decisions in some of the runs between restarts.
std::unique_ptr<FlatEngine> make_lcg(const flat::Problem& problem, Task task, std::uint64_t seed,
                                     Statistics& statistics, std::unique_ptr<Guide> guide = {});

} // namespace nogood
