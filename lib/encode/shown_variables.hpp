#pragma once

// Restatements for formats that lack shown expressions or an objective.

#include "model/problem.hpp"

namespace nogood {

/// The same problem with a variable for each named item that is shown, for formats that can show
/// only variables. A variable that had the name gives it up. The new variables and their
/// definitions come last, and a new symbol stands for "undefined" if one is needed.
Problem with_shown_variables(const Problem& problem);

/// Adds one such variable and its definition. No variable may have the item's name yet.
void define_shown_variable(Problem& problem, const Shown& item);

/// Those that the problem shows, ascending and each once. It must show only variables.
std::vector<VariableId> shown_variables(const Problem& problem);

/// The same solutions with no objective: one that can be undefined is required not to be.
Problem without_objective(Problem problem);

} // namespace nogood
