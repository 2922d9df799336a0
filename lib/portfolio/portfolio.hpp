#pragma once

#include "portfolio/algorithms.hpp"

namespace nogood {

/// `auto`: presolves, then shares the work between propagation, clause learning and the linear
/// relaxation. With several lanes, every other one runs clause learning alone.
RenamingEngine make_portfolio(const Job& job, Lane lane, Renamings renamings);

/// `sat`: clause learning alone, on the problem as it is.
std::unique_ptr<Engine> make_sat_algorithm(const Job& job, Lane lane);

std::unique_ptr<Engine> make_lcg_algorithm(const Job& job, Lane lane);
} // namespace nogood
