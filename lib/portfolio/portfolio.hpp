#pragma once

#include "portfolio/algorithms.hpp"

namespace nogood {

/// `auto`: presolves, then shares the work between its engines. Several lanes divide those.
RenamingEngine make_portfolio(const Job& job, Lane lane, Renamings renamings);

/// `sat`: clause learning alone, on the problem as it is.
std::unique_ptr<Engine> make_sat_algorithm(const Job& job, Lane lane);

/// `lcg`: lazy clause generation alone, on the problem as it is.
std::unique_ptr<Engine> make_lcg_algorithm(const Job& job, Lane lane);

} // namespace nogood
