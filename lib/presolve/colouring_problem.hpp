#pragma once

#include "presolve/ceiling.hpp"
#include "presolve/differences.hpp"

namespace nogood::presolve {

/// A problem that is only to colour a graph, perhaps with few colours.
struct ColouringProblem {
    Adjacency graph;
    /// The variable of each vertex, and the value of each colour.
    Vertices variables;
    std::vector<Value> colours;
    /// Has the values of the variables that are not vertices.
    Assignment background;
    std::optional<Ceiling> ceiling;
    VariableId objective = 0;
};

std::optional<ColouringProblem> as_colouring(const flat::Problem& problem,
                                             const DifferenceGraph& graph,
                                             const std::optional<Ceiling>& ceiling);

} // namespace nogood::presolve
