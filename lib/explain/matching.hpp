#pragma once

#include "unit_propagation.hpp"

namespace nogood::sat {

/// Looks for rows that have fewer numbers left between them than they are. Returns the literals
/// that the network holds and that confine them.
std::optional<Literals> find_crowded_rows(const Lemma& different, const UnitPropagation& network);

} // namespace nogood::sat
