#pragma once

#include "problem.hpp"

namespace nogood {

inline bool is_optimisation(const Problem& problem) {
    return problem.objective() || !problem.soft_constraints().empty();
}

/// The objective together with the costs of the soft constraints that are broken.
struct TotalCost {
    /// In units of the last decimal place that a cost has, or of a coarser one if the total would
    /// then overflow. The costs are rounded to it.
    Objective objective;
    int places = 0;

    Decimal decimal(Value units) const { return {units, places}; }
};

/// For an optimisation. Throws `Error` if the total could overflow.
TotalCost total_cost(const Problem& problem);

} // namespace nogood
