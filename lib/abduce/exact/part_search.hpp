#pragma once

#include "abduce/search.hpp"

namespace nogood::abduce {

/// Solves the independent parts of a theory one by one with the exact method, so that their times
/// add up where one tree would multiply them. It gives up at once if one part is nearly the whole.
std::unique_ptr<Search> make_part_search(const Context& context);

} // namespace nogood::abduce
