#pragma once

#include "model/horn.hpp"

#include <iosfwd>

namespace nogood {

/// Writes a Horn theory as an integer program in CPLEX LP format, whose optimum is the cost of the
/// cheapest explanation.
void write_lp(std::ostream& output, const Problem& problem, const HornTheory& theory);

} // namespace nogood
