#pragma once

#include "abduce/completion.hpp"
#include "abduce/partial_model.hpp"

#include <optional>

namespace nogood::abduce {

/// The optimum of the clauses as inequalities over [0, 1]: each one's literals add up to at
/// least 1.
struct Relaxation {
    /// For each node.
    std::vector<double> values;
    /// For each clause, per unit of cost.
    std::vector<double> duals;
    /// No explanation costs less. It is worked out from the duals, so it does not rest on the
    /// simplex method's tolerances.
    Cost bound = 0;
};

/// By Clp's dual simplex, with the nodes that the propagated `model` decides held at their values.
/// Gives nothing if the inequalities have no solution.
std::optional<Relaxation> solve_relaxation(const AndOrGraph& graph, const sat::ClauseSet& clauses,
                                           const PartialModel& model);

} // namespace nogood::abduce
