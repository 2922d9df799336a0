#pragma once

// Exact supports in a sum of sets, by dynamic programming.

#include "encode/size_limit.hpp"

namespace nogood::consistency {

/// Keeps in each set of `terms` the members that, with one from each of the others, add up to one
/// of `totals`; false if none does. No set is empty and no sum overflows.
bool keep_summable(std::vector<Domain>& terms, const Domain& totals, const SizeLimit& limit);

Domain negated_set(const Domain& set);

} // namespace nogood::consistency
