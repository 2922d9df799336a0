#pragma once

#include "presolve/ceiling.hpp"
#include "presolve/differences.hpp"

namespace nogood::presolve {

/// Variables under nothing but `!=` that have a value left whatever the others take.
class SetAside {
public:
    SetAside() = default;
    /// Finds the variables to set aside, which are never those in `kept`. A member of the ceiling
    /// qualifies only if it will have a value left below the ceiling's least height, or below
    /// another member's value.
    SetAside(const flat::Problem& problem, const DifferenceGraph& graph,
             const std::optional<Ceiling>& ceiling, const Vertices& kept);

    const Vertices& variables() const { return variables_; }

    /// Fixes each at its least value and takes it out of the differences. No constraint moves: one
    /// that is left with nothing to say becomes an alldiff of fewer than two.
    void detach(flat::Problem& problem) const;
    /// Gives each the least value that its neighbours leave.
    void restore(Assignment& solution) const;

private:
    Vertices variables_;
    std::vector<Domain> domains_;
    /// For each, its neighbours that have their values before it does.
    IndexLists earlier_neighbours_;
};

} // namespace nogood::presolve
