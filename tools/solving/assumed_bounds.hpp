#pragma once

#include "formats/intake.hpp"
#include "search/solve.hpp"

namespace nogood {

/// For a problem that has no solution within its assumed bounds, or none better than `best`:
/// whether it has none outside them either. False if that cannot be shown.
bool holds_without_assumptions(const Problem& problem, const std::vector<AssumedBound>& assumed,
                               std::optional<Value> best, SolveOptions options);

} // namespace nogood
