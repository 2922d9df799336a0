#pragma once

// Costs are added exactly, in units of one decimal place. Costs that are too fine for that in 64
// bits are rounded, but never by more than a billionth of themselves.

#include "problem.hpp"

namespace nogood {

/// The most decimal places that the cost of a hypothesis or a soft constraint has.
int finest_places(const Problem& problem);

/// The most decimal places that the costs can keep, if they are to add up to at most
/// `max_total_cost` units. Nothing if `rounded_units` allows no such place.
std::optional<int> summable_places(const Problem& problem);

/// The nearest number of units of that place. Throws `Error` if they do not fit in 64 bits, or are
/// too far from the cost.
std::int64_t rounded_units(Decimal cost, int places);

/// For costs that are too large, or too far apart: names the dearest hypothesis.
[[noreturn]] void refuse_costs(const Problem& problem);

} // namespace nogood
