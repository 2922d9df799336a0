#pragma once

#include "portfolio/algorithms.hpp"

namespace nogood {

/// `auto`: shares the work of one lane between the strategies that suit the job.
RenamingEngine make_portfolio(const Job& job, const Lane& lane, presolve::Renamings renamings);

} // namespace nogood
