#pragma once

#include "tms/vocabulary.hpp"

namespace nogood::tms {

/// For an equation on two variables whose terms each have one of them, and in which each value has
/// at most one partner, such as `y = 2*x + 1`: adds a clause for each value that names its partner.
/// Propagation on those is complete. `values` is room to work in.
bool add_if_paired(const Vocabulary& vocabulary, const Expression& formula, Assignment& values,
                   ClauseSet& clauses);

} // namespace nogood::tms
