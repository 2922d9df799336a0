#pragma once

#include "flat/engine.hpp"
#include "search/solve.hpp"

namespace nogood {

/// How much work an engine does before its caller looks up: a few milliseconds.
inline constexpr std::uint64_t work_slice = 2000;

/// A problem as engines take it, and what is wanted of them. It must outlive them.
class Job {
public:
    /// Only an optimisation keeps its objective; otherwise that just has to be defined. Closed
    /// atoms and soft constraints are restated, which may add variables after the given ones.
    Job(const Problem& given, Task wanted, SolveOptions chosen);
    /// The same job on another problem, which it keeps.
    Job(const Job& whole, Problem&& piece);
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;

    const Problem& problem() const { return own_problem_ ? *own_problem_ : *given_; }
    Statistics& statistics() const { return *options.statistics; }

    Task task;
    SolveOptions options;

private:
    const Problem* given_ = nullptr;
    std::optional<Problem> own_problem_;
    Statistics own_statistics_;
};

} // namespace nogood
