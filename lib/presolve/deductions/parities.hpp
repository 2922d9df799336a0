#pragma once

#include "flat/problem.hpp"

namespace nogood::presolve {

/// The sum of some variables is odd, or even.
struct Parity {
    std::vector<VariableId> variables;
    bool is_odd = false;
};

struct Parities {
    std::vector<Parity> rows;
    /// By constraint: whether the rows say all that it does.
    std::vector<bool> is_covered;
};

/// From equations, remainders, and tables or groups of clauses on 0/1 variables.
Parities parities_of(const flat::Problem& problem);

} // namespace nogood::presolve
