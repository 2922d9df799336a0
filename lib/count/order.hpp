#pragma once

#include "count/subject.hpp"

namespace nogood::count {

/// For each variable, its rank in the order of branching. Several may share one, and hidden
/// variables come last. It may add variables that the others define. The order
/// follows a tree decomposition, so that components split early and recur: Korhonen and Järvisalo,
/// "Integrating tree decompositions into decision heuristics of propositional model counters".
std::vector<int> branching_ranks(Subject& subject);

} // namespace nogood::count
