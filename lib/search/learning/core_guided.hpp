#pragma once

#include "flat/flat_engine.hpp"

namespace nogood {

/// Optimises from below. It assumes that each term of the cost is at its least, and each core of
/// those assumptions raises the bound: Gange, Berg, Demirović and Stuckey, "Core-guided and
/// core-boosted search for CP". The problem has an objective. It counts `cores`.
std::unique_ptr<FlatEngine> make_core_guided(const flat::Problem& problem, std::uint64_t seed,
                                             Statistics& statistics);

} // namespace nogood
