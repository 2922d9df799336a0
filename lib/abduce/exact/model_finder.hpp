#pragma once

#include "abduce/completion.hpp"
#include "sat/sat_solver.hpp"

namespace nogood::abduce {

/// Clause learning on a graph: CaDiCaL on its completion, with loop clauses added as they are
/// needed.
class ModelFinder {
public:
    explicit ModelFinder(const AndOrGraph& graph);

    /// Further clauses may be added at any time. The contradiction is not denied until one does so.
    sat::ClauseSet& clauses() { return clauses_; }

    /// Gives `unknown` at the limit, and for a circular proof, which it rules out for the next
    /// call.
    SatSolver::Result solve(const sat::Literals& assumptions, int conflict_limit);
    /// After `satisfiable`: hypotheses that reach the goal, and their consequences.
    Hypotheses& assumed() { return assumed_; }
    Closure& closure() { return closure_; }
    /// After `unsatisfiable`: assumptions that cannot hold together.
    const sat::Literals& core() const { return core_; }

    Work take_work() { return std::exchange(work_, 0) + closure_.take_work(); }

private:
    bool read_model();

    const AndOrGraph& graph_;
    sat::ClauseSet clauses_;
    std::size_t loaded_ = 0; // literals
    SatSolver solver_;
    Closure closure_;
    Hypotheses assumed_;
    sat::Literals core_;
    Work work_ = 0;
};

} // namespace nogood::abduce
