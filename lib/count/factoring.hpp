#pragma once

#include "count/subject.hpp"

namespace nogood::count {

/// Where many pairs of clauses differ only in `a` and `b`, one clause with a new variable for
/// `a & b` replaces each pair. That undoes a disjunction of conjunctions that was multiplied out:
/// Manthey, Heule and Biere, "Automated reencoding of Boolean formulas". The new variables come
/// last, and are defined, so the count stays. Clauses must be tidy.
void factor_clauses(Subject& subject);

} // namespace nogood::count
