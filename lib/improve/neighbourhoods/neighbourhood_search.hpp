#pragma once

#include "flat/flat_engine.hpp"

namespace nogood {

/// Large neighbourhood search: it keeps most of a solution, and searches the rest for a short
/// while. Shaw, "Using constraint programming and local search methods to solve vehicle routing
/// problems". Each kind of neighbourhood grows while it is exhausted and shrinks while it is not.
///
/// It needs `search_near` before its first turn, and never ends. `advised` are the variables that
/// the model's author branches on. The problem must outlive it. It counts `neighbourhoods`.
std::unique_ptr<FlatEngine> make_neighbourhood_search(const flat::Problem& problem,
                                                      std::vector<VariableId> advised,
                                                      std::uint64_t seed, Statistics& statistics);

} // namespace nogood
