#pragma once

#include "flat/engine.hpp"
#include "presolve/colouring_problem.hpp"
#include "presolve/symmetry_breaking.hpp"

namespace nogood::presolve {

/// A flat problem as the passes have left it, and the way back to the one that they were given.
/// Passes keep the variables' numbers, so the way back only has to correct some values.
///
/// Nothing changes it once the passes are done, so every engine and thread can share it.
struct Prepared {
    flat::Problem problem;
    /// A step for each pass that took something out. The last is undone first.
    std::vector<std::function<void(Assignment&)>> way_back;
    /// In an enumeration, each solution stands for `symmetry.renamings` of the given problem.
    BrokenSymmetry symmetry;
    /// Set if all that is left is to colour a graph.
    std::optional<ColouringProblem> colouring;
    /// Whether `use_interchangeable_values` did more than `find_implied_globals` would have.
    bool is_rewritten = false;

    /// Makes a solution one of the given problem, with the same objective.
    void restore(Assignment& solution) const;
};

/// What becomes of solutions that differ only by a renaming of interchangeable values.
enum class Renamings { listed, counted };

/// Turns the solutions of an engine for the prepared problem into those of the given one.
std::unique_ptr<Engine> restoring(std::unique_ptr<Engine> inner,
                                  std::shared_ptr<const Prepared> prepared, Renamings renamings);

} // namespace nogood::presolve
