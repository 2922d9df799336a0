#pragma once

#include "flat/flat_engine.hpp"

namespace nogood {

/// A local search for a first solution: Luteberget and Sartor, "Feasibility Jump: an LP-free
/// Lagrangian MIP heuristic". It moves one variable at a time to the value that least violates the
/// constraints, and at a local minimum the violated ones gain weight. It never ends. The problem
/// must outlive it. It counts `jumps`.
std::unique_ptr<FlatEngine> make_feasibility_jump(const flat::Problem& problem, std::uint64_t seed,
                                                  Statistics& statistics);

/// Whether it can tell how far each constraint is from holding.
bool suits_feasibility_jump(const flat::Problem& problem);

} // namespace nogood
