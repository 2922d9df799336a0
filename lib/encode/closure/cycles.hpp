#pragma once

// Two ways to say that a cycle of rules derives nothing. Each takes a component of the closed
// atoms and the number of the first new variable. The rules themselves make the atoms true, so
// these need only keep them false.

#include "encode/closure/definitions.hpp"
#include "model/closed_rules.hpp"

namespace nogood::closure {

/// How many resolvents the cycles of one problem may have, beyond some for each rule.
inline constexpr std::int64_t spare_elimination_work = 1'000'000;

/// A circuit without cycles, on which propagation finds the value of each atom from the inputs.
/// Nothing if it would be too large, or if an atom is in a sum. Takes its work from `spare_work`.
std::optional<Definitions> eliminate_cycles(const ClosedRules& rules, int component,
                                            VariableId first, std::int64_t& spare_work);

/// A variable for each atom: the round of forward chaining that derives it. This is linear in the
/// rules, but propagates less.
Definitions rank_atoms(const ClosedRules& rules, int component, VariableId first);

} // namespace nogood::closure
