#pragma once

#include "flat/problem.hpp"
#include "support/adjacency.hpp"

namespace nogood::presolve {

/// An objective that does nothing but press down on the largest value of some variables, its
/// members: `minimize max(x...)`, or `minimize k` with each `x <= k`, give or take a constant.
/// Lowering the members' values never makes a solution worse, or no solution.
struct Ceiling {
    /// Every member is at most `top + slack`, and the objective is `top + shift`.
    VariableId top = 0;
    Value slack = 0;
    Value shift = 0;
    /// The values that `top` may take.
    Interval range;
    /// By variable.
    std::vector<bool> is_member;
    /// By constraint: whether it is one of those that say all this.
    std::vector<bool> is_link;
};

std::optional<Ceiling> find_ceiling(const flat::Problem& problem);

/// Raises the ceiling's least value until a clique of members fits below it, and returns that
/// clique.
Vertices bound_by_clique(flat::Problem& problem, Ceiling& ceiling, const Adjacency& graph);

} // namespace nogood::presolve
