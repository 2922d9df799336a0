#pragma once

#include "flat/problem.hpp"
#include "support/adjacency.hpp"

namespace nogood::presolve {

/// The variables that must differ, if that is all that the constraint says; otherwise none.
Vertices different_variables(const flat::Primitive& constraint);

/// Turns each binary table that says no more and no less than `!=` into that.
void recognise_not_equal_tables(flat::Problem& problem);

/// An edge for each `!=`, and for each pair in an alldiff as far as a size limit allows.
struct DifferenceGraph {
    explicit DifferenceGraph(const flat::Problem& problem);

    Adjacency edges;
    /// For each constraint, whether the edges say all that it does.
    std::vector<bool> covers;
};

/// The values that the variables have between them.
Domain united_domains(const flat::Problem& problem, std::span<const int> variables);

/// Replaces cliques of `!=` with alldiff where they are short of values, so that matching pays.
/// Returns the size of the largest.
std::size_t gather_into_alldiff(flat::Problem& problem);

} // namespace nogood::presolve
