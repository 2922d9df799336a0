#pragma once

// Choosing a different member from each of some sets, by matching (Régin, "A filtering algorithm
// for constraints of difference in CSPs").

#include "model/domain.hpp"

namespace nogood {

/// Keeps in each set the members that are part of some choice of a different member from every set;
/// false if there is no such choice. No set is empty. The room needed grows with the number of
/// intervals, however many values they hold.
bool keep_distinct_members(std::vector<Domain>& sets);

} // namespace nogood
