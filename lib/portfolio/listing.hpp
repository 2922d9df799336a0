#pragma once

#include "count/graph.hpp"
#include "portfolio/algorithms.hpp"

namespace nogood {

/// Makes the graph of a job's solutions by finding them one at a time. Unless it records values,
/// the `solutions` counter follows their number from below, as far as it can hold it.
class Listing {
public:
    /// If it `records` the values of what is shown, that must be variables. The job must outlive
    /// it.
    Listing(const Job& job, bool records);

    /// Returns whether it has found all.
    bool advance(std::uint64_t work);
    double work_done() const { return engine_->work_done() + own_work_; }
    /// The logarithm of how many it has found.
    double log_found() const;
    std::size_t bytes() const { return graph_.bytes(); }
    /// Once it has found all.
    count::Graph take_graph();

private:
    void record(const Assignment& solution);

    bool records_;
    std::vector<VariableId> recorded_;
    std::optional<Job> rest_; // without the variables that only multiply the count
    std::unique_ptr<Engine> engine_;
    /// How many solutions each one that is found stands for.
    count::Natural each_ = 1;
    std::uint64_t found_ = 0;
    double own_work_ = 0;
    Statistics::Counter& so_far_;
    count::Graph graph_;
    /// Like the digits of a binary counter, so that the sums make a balanced tree.
    std::vector<count::Node> partial_sums_;
};

} // namespace nogood
