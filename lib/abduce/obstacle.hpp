#pragma once

#include "model/horn.hpp"

namespace nogood::abduce {

// Why a theory has no explanation. Both give indices of the problem's constraints, in order.

/// The goals that do not follow even from all the hypotheses.
std::vector<int> underivable_goals(const HornTheory& theory);

/// Says why a theory has no explanation though its goals can be derived. Every derivation violates
/// one of the nogoods returned. The set is minimal, unless making it so would take long.
std::vector<int> blocking_nogoods(const HornTheory& theory);

} // namespace nogood::abduce
