#pragma once

// What the oracle does with a lemma on a total.

#include "unit_propagation.hpp"

namespace nogood::sat {

/// If the cells that are left cannot bring the total within its bounds, the literals that the
/// network holds and that rule out the better ones.
std::optional<Literals> find_broken_bound(const Lemma& total, const UnitPropagation& network);

/// A guess at a cell for each row in turn: the least from which the later rows can still reach the
/// lower bound.
Literals guess_cells(const Lemma& total, const UnitPropagation& network);

} // namespace nogood::sat
