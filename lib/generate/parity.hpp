#pragma once

#include "model/problem.hpp"
#include "support/random.hpp"

namespace nogood {

/// A table has half of 2^arity rows.
inline constexpr int max_parity_arity = 20;

/// Each constraint puts `arity` random 0/1 variables in the relation `even` or `odd`.
Problem parity_problem(int variables, int constraints, int arity, Random& random);

} // namespace nogood
