#pragma once

#include "flat/flat_engine.hpp"

namespace nogood {

class MacEngine : public FlatEngine {
public:
    /// The work it would take to exhaust the tree, judged by the part refuted since the last
    /// restart: Kilby, Slaney, Thiébaux and Walsh, "Estimating search tree size".
    virtual double work_left() const = 0;
};

/// Two-way branching that propagates to a fixpoint at every node. It counts `dead-ends`,
/// `decisions` and `restarts`, and keeps no reference to the problem.
std::unique_ptr<MacEngine> make_mac(const flat::Problem& problem, Task task, VariableOrder order,
                                    std::uint64_t seed, Statistics& statistics);

class Guide;

/// The same with the automatic order, and with a guide, which must outlive it.
std::unique_ptr<MacEngine> make_guided_mac(const flat::Problem& problem, Task task, Guide& guide,
                                           Statistics& statistics);

} // namespace nogood
