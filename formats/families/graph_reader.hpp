#pragma once

#include "formats/read_problem.hpp"
#include "support/graph.hpp"

namespace nogood {

/// Reads a DIMACS graph: `p edge VERTICES EDGES`, then `e FROM TO` lines. Repeated edges are
/// merged. Loops and weights are ignored, with a warning.
Graph read_graph(const SourcePointer& source, const WarningHandler& warn);

} // namespace nogood
