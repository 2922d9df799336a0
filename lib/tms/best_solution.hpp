#pragma once

#include "theory.hpp"

namespace nogood::tms {

/// Visits solutions of the given problem that agree with the premises: one, or ever better ones if
/// it has an objective or soft constraints. The last is then the best. Goals play no part.
void find_best_solution(const Theory& theory, const Literals& premises,
                        const std::function<void(const Assignment&)>& visit);

} // namespace nogood::tms
