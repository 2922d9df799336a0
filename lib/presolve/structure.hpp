#pragma once

// The default engine's form of generalised learning. Freuder and Wallace observe that "the specific
// colors involved are not critical": where values are interchangeable, one refutation does for all
// of its renamings.

#include "model/engine.hpp"
#include "model/flat_problem.hpp"

namespace nogood {

/// Finds the disjunctives and `alldiff`s that are written as pairs. It keeps every solution.
void add_implied_globals(flat::Problem& problem);

/// A presolve for problems with `!=`, interchangeable values or disjunctives, and the way back from
/// it.
class Structure {
public:
    /// Rewrites `problem`, with no new variables, so that it keeps a solution, or an optimal one,
    /// or for `Task::enumerate` one of each `renamings()`. Counts what it does under "clique",
    /// "machines", "set-aside" and "interchangeable-values", if anything.
    Structure(flat::Problem& problem, Task task, Statistics& statistics);

    /// Whether it did more than `add_implied_globals` does.
    bool has_rewritten() const;
    /// Whether the rewritten problem is just colouring a graph.
    bool has_specialist() const;
    /// A complete engine for it if so, else null.
    std::unique_ptr<Engine> make_specialist(std::uint64_t seed, Statistics& statistics) const;

    /// Turns the solutions of an engine for the rewritten problem into those of the original. With
    /// `expand`, each is given in all of its renamings.
    std::unique_ptr<Engine> restoring(std::unique_ptr<Engine> inner, bool expand = true) const;

    /// The same for one solution, in one renaming.
    void restore(Assignment& solution) const;

    /// How many distinct solutions each one stands for in an enumeration; at most 2^32.
    std::uint64_t renamings() const;

private:
    struct Findings;

    std::shared_ptr<const Findings> findings_;
};

} // namespace nogood
