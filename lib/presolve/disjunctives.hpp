#pragma once

#include "flat/problem.hpp"

namespace nogood::presolve {

/// Sets of tasks of which each two are kept apart, by a constraint such as
/// `a + 3 <= b | b + 5 <= a`. Pairs that are in a `Disjunctive` already are left out.
std::vector<flat::Disjunctive> find_disjunctives(const flat::Problem& problem);

} // namespace nogood::presolve
