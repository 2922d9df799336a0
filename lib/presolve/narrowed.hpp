#pragma once

#include "flat/problem.hpp"

namespace nogood::presolve {

/// The problem with the domains that propagation leaves, once the objective has to beat `best`.
/// Its clauses are often several times fewer, since a value that is gone needs no literal.
flat::Problem narrowed(flat::Problem problem, std::optional<Value> best = {});

} // namespace nogood::presolve
