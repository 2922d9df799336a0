#pragma once

#include "model/engine.hpp"
#include "presolve/ceiling.hpp"
#include "presolve/differences.hpp"

namespace nogood::structure {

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

/// Runs tabu search beside an exact search, and counts "dead-ends" and "tabu-moves".
std::unique_ptr<Engine> make_colouring_engine(ColouringProblem problem, std::uint64_t seed,
                                              Statistics& statistics);

} // namespace nogood::structure
