#pragma once

#include "flat/engine.hpp"
#include "presolve/ceiling.hpp"
#include "presolve/interchangeable.hpp"

namespace nogood::presolve {

/// A clique that was given the first `fixed` of some interchangeable values. It might have had any
/// arrangement of them.
struct FixedClique {
    Interchangeable symmetry;
    std::size_t fixed = 0;
};

struct BrokenSymmetry {
    /// For an enumeration only.
    std::vector<FixedClique> cliques;
    std::uint64_t renamings = 1;
    /// How many values were found interchangeable and put to use.
    std::size_t values = 0;
};

/// Fixes a clique of each set of interchangeable values, starting from `preferred`. Unless it is
/// for an enumeration, it also has the other values first used in order. Appends its constraints.
BrokenSymmetry break_value_symmetry(flat::Problem& problem, Task task, const Adjacency& graph,
                                    const std::optional<Ceiling>& ceiling,
                                    const Vertices& preferred);

/// Steps through the renamings of a solution.
class Renamer {
public:
    explicit Renamer(const std::vector<FixedClique>& cliques);

    /// Moves to the next renaming; false, and back at the identity, after the last.
    bool next();
    void apply(Assignment& solution) const;

private:
    const std::vector<FixedClique>& cliques_;
    std::vector<std::vector<Value>> images_;
};

} // namespace nogood::presolve
