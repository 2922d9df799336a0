#pragma once

#include "sat/clause_set.hpp"

namespace nogood::sat {

/// An equivalent of the clauses and `facts` together, with the same atoms: all that propagation
/// derives as unit clauses, then what is left of the others.
ClauseSet simplify(const ClauseSet& clauses, std::span<const Literal> facts);

} // namespace nogood::sat
