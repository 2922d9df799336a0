#pragma once

// Whom to blame. These sets are minimal by logic, whichever engine answers the other questions.

#include "justification.hpp"

namespace nogood::tms {

/// A minimal contradictory subset of the premises, if they are contradictory. `on_smaller` hears
/// each contradictory subset on the way there.
std::optional<Literals>
minimal_conflict(const Theory& theory, const Literals& premises,
                 const std::function<void(const Literals&)>& on_smaller = {});

/// The same for the groups of constraints that contradict the premises. Domains are given. A group
/// goes by its first constraint.
std::optional<std::vector<std::size_t>>
minimal_core(const Theory& theory, const Literals& premises, Grouping grouping = Grouping::none,
             const std::function<void(const std::vector<std::size_t>&)>& on_smaller = {});

/// Whether the guarded constraints of `on_declared_domains` are taken as they were stated.
enum class Guards : std::uint8_t { lifted, kept };

/// For a literal that follows: a minimal set of constraints and premises from which it does.
Justification justify_by_refutation(const Theory& theory, const Literals& premises, Literal literal,
                                    Guards guards = Guards::lifted);

/// The minimal sets of defaults to give up so that the others agree with the premises, cheapest
/// first (Reiter, "A theory of diagnosis from first principles"). Costs are in the theory's units.
void for_each_diagnosis(Theory& theory, const Literals& premises, sat::Reach reach,
                        const sat::CostedSetVisitor& visit);

/// The minimal sets of premises to retract so that the others agree, smallest first.
void for_each_repair(Theory& theory, const Literals& premises, const sat::CostedSetVisitor& visit);

} // namespace nogood::tms
