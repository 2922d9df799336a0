#pragma once

#include "search/solve.hpp"

namespace nogood {

/// Call it when a search has been through all that lies within a problem's domains. `best` is the
/// optimum there, in an optimisation that has one. Throws `Unproved` if some bound was only
/// assumed, unless it can show that nothing outside would change the answer.
void require_end_is_certain(const Problem& problem, bool has_solution, std::optional<Value> best,
                            const SolveOptions& options);

} // namespace nogood
