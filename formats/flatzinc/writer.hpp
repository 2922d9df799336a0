#pragma once

#include "flat/problem.hpp"

#include <iosfwd>

namespace nogood {

/// Writes FlatZinc with the native constraints of Gecode 6.2. `flat` is what
/// `flatten_to_elementary` made of `problem`, which gives the names.
///
/// The shown variables and the objective are the output, and the search is by dom/wdeg. Throws
/// `Unsupported`, before any output, for a number beyond Gecode's integers.
void write_flatzinc(std::ostream& out, const Problem& problem, const flat::Problem& flat);

} // namespace nogood
