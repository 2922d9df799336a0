#pragma once

#include "flat/problem.hpp"

namespace nogood::count {

// Both of these keep the solutions, and take and leave tidy clauses. They work on the graph of the
// clauses with two literals: Heule, Järvisalo and Biere, "Efficient CNF simplification based on
// binary implication graphs".

/// Of each set of equivalent literals, the clauses keep one. The others are tied to it alone.
void merge_equivalent_literals(flat::Problem& problem);

/// Drops the implications that a chain of others says. Exported feature models are full of them.
void drop_transitive_implications(flat::Problem& problem);

} // namespace nogood::count
