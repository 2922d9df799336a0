#pragma once

#include "tms/vocabulary.hpp"

namespace nogood::tms {

/// For a comparison of sums whose terms each have one variable, such as `3*x + 20*(c = red) <= y`:
/// the same as bounds on a total, with a row for each variable, the widest last, and a cell for
/// each value. `values` is room to work in.
std::optional<sat::Lemma> total_of(const Vocabulary& vocabulary, const Expression& formula,
                                   Assignment& values);

/// If the total is an equation on two rows in which no number repeats, such as `y = 2*x + 1`, adds
/// a clause for each value that names its one partner. Propagation on those is complete.
bool add_if_paired(const sat::Lemma& total, ClauseSet& clauses);

} // namespace nogood::tms
