#pragma once

// Whom to blame. These sets are minimal by logic, whichever engine answers the other questions.

#include "justification.hpp"

namespace nogood::tms {

/// A minimal contradictory subset of the premises, if they are contradictory.
std::optional<Literals> minimal_conflict(const Theory& theory, const Literals& premises);

/// A minimal set of constraints that contradicts the premises, if there is one. Domains are given.
std::optional<std::vector<std::size_t>> minimal_core(const Theory& theory,
                                                     const Literals& premises);

/// For a literal that follows: a minimal set of constraints and premises from which it does.
Justification justify_by_refutation(const Theory& theory, const Literals& premises,
                                    Literal literal);

/// The minimal sets of defaults to give up so that the others agree with the premises, cheapest
/// first (Reiter, "A theory of diagnosis from first principles"). Costs are in the theory's units.
void for_each_diagnosis(const Theory& theory, const Literals& premises, sat::Reach reach,
                        const sat::CostedSetVisitor& visit);

} // namespace nogood::tms
