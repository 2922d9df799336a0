#pragma once

#include "count/subject.hpp"

namespace nogood::counting {

/// For each variable, its place in the order of branching. Hidden variables come last. The order
/// follows a tree decomposition, so that components split early and recur: Korhonen and Järvisalo,
/// "Integrating tree decompositions into decision heuristics of propositional model counters".
std::vector<int> branching_ranks(const Subject& subject);

} // namespace nogood::counting
