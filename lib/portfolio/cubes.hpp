#pragma once

#include "portfolio/job.hpp"

#include <atomic>

namespace nogood {

/// One share of a job's search space, cut into cubes: disjoint boxes over what is shown. Since the
/// cuts are on shown values, two cubes never hold solutions that look alike.
class Cubes {
public:
    /// The cubes of the job's part, cut further if `takers` threads are to share them.
    Cubes(const Job& job, int takers);

    /// The job on the next cube, or null. Any thread may call it.
    std::unique_ptr<Job> take();

private:
    const Job& job_;
    std::vector<std::vector<Expression>> cubes_; // each as constraints
    std::atomic<std::size_t> next_ = 0;
};

} // namespace nogood
