#pragma once

// The key under which formulas that differ only in their variables' names share what is worked out
// for one of them.

#include "model/problem.hpp"

namespace nogood {

/// Equal for two formulas if renaming variables to others of the same domains makes one the other.
/// It holds addresses, so it is valid while the formula lives. `narrowed`, if given, has a domain
/// for each variable in place of the declared one.
std::vector<Value> shape_of(const Problem& problem, const Expression& formula,
                            std::span<const Domain> narrowed = {});

} // namespace nogood
