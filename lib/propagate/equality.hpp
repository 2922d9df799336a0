#pragma once

// Comparing and copying the domains of two variables, for `x = y + offset`.

#include "propagate/propagator.hpp"

namespace nogood {

/// The indices left to the small variable x that have a match in y.
Word matches_in(const Store& store, VariableId x, VariableId y, Value offset = 0);
bool can_be_equal(const Store& store, VariableId x, VariableId y, Value offset = 0);
/// Removes from both the values without a match.
bool make_domains_equal(Store& store, VariableId x, VariableId y, Value offset = 0);
/// For a goal on x, by what y had lost.
void explain_by_equal(Reason& reason, VariableId y, Value offset = 0);
/// Why `can_be_equal` did not hold.
void explain_unequal(Reason& reason, VariableId x, VariableId y, Value offset = 0);
void add_equation(std::vector<Inequality>& to, VariableId x, VariableId y, Value offset = 0);

} // namespace nogood
