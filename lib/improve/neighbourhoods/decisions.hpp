#pragma once

#include "flat/problem.hpp"

namespace nogood {

/// The open variables of the original problem that no constraint seems to define by others. This is
/// a guess from the constraints' forms.
std::vector<VariableId> decision_variables(const flat::Problem& problem);

} // namespace nogood
