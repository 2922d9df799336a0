#pragma once

#include "explain/oracle.hpp"
#include "truth_maintenance.hpp"

namespace nogood::tms {

/// Visits the literals of the vocabulary that hold in every model of the oracle, which is on the
/// theory's clauses; none if it has no model. Those that propagation derives come first. Bounds are
/// left out, and so are the variables that are not wanted, if that list is not empty.
void for_each_backbone_literal(const Theory& theory, sat::Oracle& oracle,
                               const LiteralVisitor& visit,
                               const std::vector<bool>& is_wanted = {});

} // namespace nogood::tms
