#pragma once

#include "formats/read_problem.hpp"

namespace nogood {

/// Adds a FlatZinc model to a problem, with its output variables as what is shown. Its outputs and
/// its search annotations go in `notes`. Throws `Unsupported` for a float or set variable, and for
/// a predicate that it does not know.
void read_flatzinc(const SourcePointer& source, Intake& intake, ProblemNotes& notes,
                   const WarningHandler& warn = {});

} // namespace nogood
