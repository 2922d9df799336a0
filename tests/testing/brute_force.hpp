#pragma once

// Oracles that try every assignment, with nothing but the search-free checker.

#include "flat/engine.hpp"
#include "model/problem.hpp"

#include <set>

namespace nogood::testing {

using Projections = std::set<std::vector<Value>>;

/// In lexicographic order.
std::vector<Assignment> all_solutions(const Problem& problem);
Projections shown_solutions(const Problem& problem);
std::optional<Value> optimum(const Problem& problem);

/// Runs an engine to its end in small slices, passing on each solution's objective if the problem
/// has one. Throws if a solution is wrong.
std::vector<Assignment> run_to_end(Engine& engine, const Problem& problem);
Projections project_all(const Problem& problem, const std::vector<Assignment>& solutions);

} // namespace nogood::testing
