#pragma once

#include "abduce/graph.hpp"

namespace nogood::abduce {

/// Groups the goals and nogoods of a graph into parts that rest on no common node. A cheapest
/// explanation of the whole is one of each part.
class Parts {
public:
    /// The graph must outlive it.
    explicit Parts(const AndOrGraph& graph);

    int count() const { return members_.size(); }
    std::size_t node_count(int part) const { return members_[part].size(); }
    /// Its `atoms` are the hypotheses of the whole graph, and its costs are in the same unit.
    AndOrGraph graph_of(int part) const;

private:
    const AndOrGraph& graph_;
    // For each node. The goal holds if all goals do, and the contradiction if any nogood does.
    std::vector<bool> is_goal_;
    std::vector<bool> is_nogood_;
    std::vector<int> places_; // in its part
    IndexLists members_;
};

} // namespace nogood::abduce
