#pragma once

#include "abduce/closure.hpp"
#include "abduce/exact/influence.hpp"
#include "abduce/exact/subproblem.hpp"

#include <optional>

namespace nogood::abduce {

/// Chooses what to decide next, aiming to raise the bound whichever way it is decided.
class Brancher {
public:
    Brancher(const AndOrGraph& graph, const Subproblem& subproblem)
        : graph_(graph), subproblem_(subproblem), influence_(subproblem.residual(), 1e-200),
          closure_(graph), is_culprit_(graph.node_count()) {}

    /// A free node. The subproblem must have a column; `budget` is what its columns may cost.
    int choose(double budget);

    Work take_work() { return influence_.take_work() + closure_.take_work(); }

private:
    /// So that free hypotheses can still be told apart.
    double price(int column) const { return static_cast<double>(graph_.costs[column]) + 0.01; }
    void find_culprits();
    double column_score(int column) const;
    double gate_score(int gate) const;

    const AndOrGraph& graph_;
    const Subproblem& subproblem_;
    Influence<double> influence_;
    Closure closure_;
    /// The nodes under the nogoods that the relaxation breaks.
    std::vector<char> is_culprit_;
    std::vector<int> culprits_;
    /// Judged at the first choice.
    std::optional<bool> is_sparse_;
};

} // namespace nogood::abduce
