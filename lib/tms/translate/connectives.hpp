#pragma once

// Boolean formulas as clauses, with as few helpers as will do.

#include "tms/vocabulary.hpp"

namespace nogood::tms {

/// Multiplies out a formula of connectives and literals. A part that would make the product large
/// is named by a helper instead, so the clauses grow linearly, and those of a rule stay Horn.
/// Propagation on them is complete if no variable occurs twice in the formula.
void add_connectives(const Vocabulary& vocabulary, const Expression& formula, ClauseSet& clauses);

/// The same, but only if the clauses need no helper and hold each atom in one sign. No two of them
/// resolve then, so propagation is complete though atoms repeat.
bool add_if_unate(const Vocabulary& vocabulary, const Expression& formula, ClauseSet& clauses);

} // namespace nogood::tms
