#pragma once

#include "model/horn.hpp"

#include <iosfwd>

namespace nogood {

/// Writes a Horn theory as a program for clingo, whose answer sets are the explanations. Throws
/// `Error` before writing anything if the costs are too far apart for its weights.
void write_asp(std::ostream& output, const Problem& problem, HornTheory theory);

} // namespace nogood
