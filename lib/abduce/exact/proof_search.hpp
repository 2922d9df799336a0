#pragma once

#include "abduce/search.hpp"

namespace nogood::abduce {

/// Finds a first explanation in one pass, from the proof that would be cheapest if no hypothesis
/// were shared. Then improves it by dropping a few hypotheses and proving the goal again.
std::unique_ptr<Search> make_proof_search(const Context& context);

} // namespace nogood::abduce
