#pragma once

// Every pass of the presolve. Each keeps a solution, or an optimal one, as the task asks. For an
// enumeration it keeps them all, unless it says otherwise.

#include "presolve/prepared.hpp"

namespace nogood::presolve {

/// What the problem is prepared for.
struct Purpose {
    Task task;
    Statistics& statistics;
    /// No pass takes these out, since a search has been told to branch on them.
    std::span<const VariableId> kept;
};

using Pass = void (*)(Prepared&, const Purpose&);

/// In order.
void run(std::initializer_list<Pass> passes, Prepared& prepared, const Purpose& purpose);

/// Gaussian elimination on parities, and the Chinese remainder theorem on wide variables.
void solve_equations(Prepared& prepared, const Purpose& purpose);

/// Finds the disjunctives that are written as pairs. It counts all as "machines".
void find_machines(Prepared& prepared, const Purpose& purpose);

/// Finds those, and the `alldiff`s that are written as pairs. It counts nothing.
void find_implied_globals(Prepared& prepared, const Purpose& purpose);

/// The default engine's form of generalised learning. Freuder and Wallace observe that "the
/// specific colors involved are not critical": where values are interchangeable, one refutation
/// does for all of its renamings. An enumeration keeps one solution of each set of renamings. It
/// counts "clique", "set-aside" and "interchangeable-values", if there are any.
void use_interchangeable_values(Prepared& prepared, const Purpose& purpose);

/// `deduce_spreads`.
void spread_differences(Prepared& prepared, const Purpose& purpose);

/// `refute_negative_cycles`.
void check_precedences(Prepared& prepared, const Purpose& purpose);

/// `narrowed`.
void propagate(Prepared& prepared, const Purpose& purpose);

/// `probed`, which propagates too.
void probe(Prepared& prepared, const Purpose& purpose);

/// Takes out the variables that stand for others and the halves of reifications that nothing
/// needs, and gathers at-most-ones. Its way back needs the helpers' values too, and it is not for
/// an enumeration. It counts "substituted", "halves-dropped" and "at-most-ones".
void simplify(Prepared& prepared, const Purpose& purpose);

} // namespace nogood::presolve
