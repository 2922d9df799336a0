#pragma once

#include "formats/flatzinc/draft.hpp"

namespace nogood::flatzinc {

/// Adds the draft's variables and constraints to a problem. For each pinned variable, returns its
/// number in that problem.
///
/// MiniZinc gives every part of a formula a variable. Where that part is used once, or is as small
/// as `x = 3` or `x + 1`, it is put back in place of its variable. So the engines see whole clauses
/// on the model's own variables, and an explanation names fewer constraints.
std::vector<VariableId> lower(const Draft& draft, Intake& intake);

} // namespace nogood::flatzinc
