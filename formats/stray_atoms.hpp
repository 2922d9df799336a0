#pragma once

#include "formats/read_problem.hpp"
#include "model/horn.hpp"

namespace nogood {

/// Any name in a rule is an atom, so a misspelt one changes the explanations and is no error. This
/// warns of the atoms that nothing derives, and of those that nothing uses but look like one that
/// is used.
void warn_of_stray_atoms(const Problem& problem, const HornTheory& theory,
                         const WarningHandler& warn);

} // namespace nogood
