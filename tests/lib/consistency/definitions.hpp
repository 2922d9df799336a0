#pragma once

// The levels of consistency, straight from their definitions and sharing no code with the library.

#include "consistency/prune.hpp"
#include "support/random.hpp"

#include <set>
#include <tuple>

namespace nogood::testing {

/// What is left of each variable; all are empty if one is.
using ValueSets = std::vector<std::set<Value>>;

ValueSets declared_values(const Problem& problem);
/// By the library.
ValueSets pruned_values(const Problem& problem, Level level);
bool is_wiped_out(const ValueSets& sets);
/// Whether each of the first sets lies within its counterpart.
bool lies_within(const ValueSets& inner, const ValueSets& outer);

/// Each constraint on its own, of any arity.
ValueSets defined_gac(const Problem& problem, ValueSets sets);
ValueSets defined_level(const Problem& problem, Level level);

/// (x, a, y, b) with x < y.
using ValuePairs = std::set<std::tuple<VariableId, Value, VariableId, Value>>;
/// The pairs of values that the constraints of a binary problem allow.
ValuePairs allowed_pairs(const Problem& problem);
ValuePairs defined_path_consistent_pairs(const Problem& problem);

/// Tables of this arity at most, on distinct variables, tight enough for the levels to differ.
Problem random_tables(Random& random, int variables, int values, int constraints, int arity);

} // namespace nogood::testing
