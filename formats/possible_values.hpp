#pragma once

#include "model/problem.hpp"

namespace nogood {

/// Covers every defined value of the expression, and is exact for a variable.
Domain possible_values(const Problem& problem, const Expression& expression);
/// The same for any of several.
Domain possible_values(const Problem& problem, std::span<const Expression> expressions);

} // namespace nogood
