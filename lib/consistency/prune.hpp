#pragma once

// What csp-prune does: a problem narrowed to a level of consistency.

#include "encode/size_limit.hpp"

namespace nogood {

/// The levels of consistency that Stergiou and Walsh compare. The first two take each constraint
/// on its own. The others join all the constraints on a pair of variables, and include arc
/// consistency. All but `generalised_arc` are for binary problems.
enum class Level {
    arc,
    generalised_arc,
    restricted_path,
    path_inverse,
    neighbourhood_inverse,
    singleton_arc,
    strong_path,
};

/// Told of domains as they shrink, for a caller that may not wait for the end.
using NarrowingObserver = std::function<void(VariableId, const Domain&)>;

/// The problem with the largest domains that have the level, and with the binary constraints that
/// strong path consistency adds; or nothing if a domain is wiped out. The solutions stay the same.
///
/// Throws `Error` if the level does not apply, and `OverSizeLimit` rather than be inexact.
std::optional<Problem> prune(const Problem& problem, Level level, SizeLimit limit = SizeLimit(),
                             const NarrowingObserver& observer = {});

/// The same, but the goals remove no value, so they can still be asked of the result.
std::optional<Problem> prune_theory(const Problem& problem, Level level,
                                    SizeLimit limit = SizeLimit(),
                                    const NarrowingObserver& observer = {});

/// A problem with no constraints that shows only variables: one for each item that `problem` shows,
/// whose domain is what that item can be over the domains of `problem`. None of those is empty.
Problem shown_domains(const Problem& problem, SizeLimit limit = SizeLimit());

} // namespace nogood
