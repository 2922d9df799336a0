#pragma once

#include "tms/vocabulary.hpp"

namespace nogood::tms {

/// For a linear equation on two variables, such as `y = 2*x + 1`: a clause for each value, which
/// names its one partner, so that propagation is complete however wide they are. Adds nothing and
/// returns false for any other formula. `values` is room to work in.
bool add_if_linear_pair(const Vocabulary& vocabulary, const Expression& formula, Assignment& values,
                        ClauseSet& clauses);

} // namespace nogood::tms
