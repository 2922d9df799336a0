#pragma once

#include "model/problem.hpp"

#include <iosfwd>
#include <map>

namespace nogood {

/// What a true atom prints as in a decoded answer, where that is not its name. By DIMACS number.
using AtomSpellings = std::map<int, std::string>;

/// Writes DIMACS CNF, in which the atom `a` of `atoms` is variable `a + 1`. A 0 ends each clause of
/// `literals`, and `goals` are the indices of some clauses. Only atoms may be shown.
///
/// Comments give the names (`c 7 x=3`), what is shown if the names do not say that (`c p show 7
/// 0`), the spellings (`c print 7 v=(0,1)`), weights and multipliers as model counters take them,
/// and hypotheses and goals (`c nogood hyp 7 cost 3`, `c nogood goal 12`).
void write_dimacs(std::ostream& out, const Problem& atoms, std::span<const int> literals,
                  const AtomSpellings& spellings = {}, std::span<const std::size_t> goals = {});

} // namespace nogood
