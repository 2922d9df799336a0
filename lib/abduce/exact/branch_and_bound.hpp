#pragma once

#include "abduce/search.hpp"

namespace nogood::abduce {

/// Depth-first search with a Lagrangian bound on goals and landmarks, and with reduced-cost fixing.
/// It proves most optima of flat theories, and of deep ones whose proofs share little.
std::unique_ptr<Search> make_branch_and_bound(const Context& context);

} // namespace nogood::abduce
