#pragma once

#include "flat/problem.hpp"

#include <iosfwd>

namespace nogood {

/// Writes an integer program in CPLEX LP format with the solutions and the optimum of `problem`, of
/// which `flat` is the elementary form. Throws `Error` before writing anything if it has a
/// constraint with no linear form here, or numbers that floating point would blur.
void write_integer_program(std::ostream& output, const Problem& problem, const flat::Problem& flat);

} // namespace nogood
