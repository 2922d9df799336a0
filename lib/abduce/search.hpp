#pragma once

#include "abduce/incumbent.hpp"
#include "model/statistics.hpp"

#include <memory>

namespace nogood::abduce {

/// What a search is given. All of it must outlive the search.
struct Context {
    const AndOrGraph& graph;
    Incumbent& incumbent;
    Statistics& statistics;
    std::uint64_t seed = 0;
};

/// A search that runs a step at a time, and gives what it finds and proves to the incumbent.
class Search {
public:
    virtual ~Search() = default;

    /// Returns the work that the step took.
    virtual Work step() = 0;
    /// Its claim on the effort, relative to other searches'; 0 once it has nothing more to try.
    virtual double share() const { return 1; }
};

} // namespace nogood::abduce
