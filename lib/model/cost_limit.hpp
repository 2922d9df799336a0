#pragma once

#include "problem.hpp"

namespace nogood {

/// Whether the hypotheses' costs, rounded up to so many decimal places, add up to at most
/// `max_total_cost` units of the last place.
bool costs_fit(const Problem& problem, int places);

/// For costs that do not fit at their own places: names the finest, and says how to make them fit.
[[noreturn]] void refuse_costs(const Problem& problem);

} // namespace nogood
