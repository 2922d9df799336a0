#pragma once

#include "abduce/closure.hpp"
#include "explain/core_elimination.hpp"

#include <functional>
#include <optional>

namespace nogood::abduce {

/// All the minimal explanations at once, by resolving the gates away. A search passes over the
/// whole graph for each explanation; this takes about one pass in all unless the graph is tangled,
/// and then it gives up.
class Catalogue {
public:
    /// The graph must outlive it.
    explicit Catalogue(const AndOrGraph& graph);

    /// Works for a small part of the time that one search takes. True once it has finished.
    bool advance();
    /// Once it has finished: visits the explanations, cheapest first, while `visit` returns true.
    /// Each ascends, and has been checked by forward chaining on the graph.
    void for_each(const IndexLists& excluded, const std::function<bool(const Hypotheses&)>& visit);

private:
    const AndOrGraph& graph_;
    sat::ClauseSet clauses_;
    sat::Literals assumptions_;
    std::optional<sat::CoreElimination> elimination_; // until it gives up
    std::uint64_t allowance_ = 0;
};

} // namespace nogood::abduce
