#pragma once

#include "flat/problem.hpp"

namespace nogood::presolve {

/// `lesser + gap <= greater`.
struct Precedence {
    VariableId lesser;
    VariableId greater;
    WideValue gap;
};

/// Those that sums of two variables state, and that minima and maxima imply.
std::vector<Precedence> precedences_of(const flat::Problem& problem);

} // namespace nogood::presolve
