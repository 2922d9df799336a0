#pragma once

#include "search/algorithms.hpp"

namespace nogood {

/// `auto`: presolves, then shares the work between propagation and clause learning. With several
/// lanes, each runs one of the two.
RenamingEngine make_portfolio(const Job& job, Lane lane, Renamings renamings);

/// `sat`: clause learning alone, on the problem as it is.
std::unique_ptr<Engine> make_sat_algorithm(const Job& job, Lane lane);

} // namespace nogood
