#pragma once

#include "flat/engine.hpp"
#include "presolve/colouring_problem.hpp"

namespace nogood::colouring {

/// Runs tabu search beside an exact search, and counts "dead-ends" and "tabu-moves".
std::unique_ptr<Engine> make_colouring_engine(presolve::ColouringProblem problem,
                                              std::uint64_t seed, Statistics& statistics);

} // namespace nogood::colouring
