#pragma once

// The form from which FlatZinc is written.

#include "encode/size_limit.hpp"
#include "flat/problem.hpp"

namespace nogood {

/// Flattens a problem into the primitives that other constraint solvers have too:
///
/// - no `KeyEquality`, `Test` or power;
/// - tables without stars, whose rows are distinct and within the domains;
/// - a `Circuit` only if no node can stay put;
/// - a `Cumulative` only with tasks that take time whenever they have a height;
/// - as globals, lex, and `regular` with a deterministic automaton whose states and letters are
///   numbered from 1.
///
/// Throws `Unsupported` for a predicate that is too large to tabulate.
flat::Problem flatten_to_elementary(const Problem& problem, SizeLimit limit = SizeLimit());

} // namespace nogood
