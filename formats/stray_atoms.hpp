#pragma once

// Any name in a rule is an atom, so a misspelt one changes the answers and is no error.

#include "formats/read_problem.hpp"
#include "model/horn.hpp"

namespace nogood {

/// For abduction. Warns of the atoms that nothing derives, and of those that nothing uses but look
/// like one that is used.
void warn_of_stray_atoms(const Problem& problem, const HornTheory& theory,
                         const WarningHandler& warn);

/// For the other questions, where an atom may well be left for the user to assume. Warns only of an
/// atom that nothing derives, if it looks like one that nothing uses.
void warn_of_misspelt_atoms(const Problem& problem, const WarningHandler& warn);

} // namespace nogood
