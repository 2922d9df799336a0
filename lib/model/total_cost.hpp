#pragma once

#include "problem.hpp"

namespace nogood {

inline bool is_optimisation(const Problem& problem) {
    return problem.objective() || !problem.soft_constraints().empty();
}

/// The objective of an optimisation, together with the costs of the soft constraints that are
/// broken. It counts in the last decimal place that a cost has, or in a coarser one that
/// `rounded_units` allows. Throws `TooLarge` if the total could overflow.
Objective total_cost(const Problem& problem);

} // namespace nogood
