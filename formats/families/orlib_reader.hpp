#pragma once

#include "model/problem.hpp"

namespace nogood {

/// Reads a set-covering problem in the format of Beasley's OR-Library: the numbers of rows and of
/// columns, each column's cost, and for each row a count and the columns that cover it.
///
/// Column 7 becomes the hypothesis `c7`. Row 3 becomes the goal `r3`, which each of its columns
/// derives.
Problem read_orlib_cover(const SourcePointer& source);

} // namespace nogood
