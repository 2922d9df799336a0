#pragma once

#include "abduce/search.hpp"

namespace nogood::abduce {

/// Local search for a flat theory, which is a set cover; it gives up at once on any other. After
/// Gao, Yao, Weise and Li's row weighting search, on the columns that a Lagrangian bound favours.
std::unique_ptr<Search> make_cover_search(const Context& context);

} // namespace nogood::abduce
