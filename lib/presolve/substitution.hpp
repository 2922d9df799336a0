#pragma once

#include "flat/problem.hpp"

namespace nogood::presolve {

/// A variable that is `offset + factor * source`. With a `test`, the source counts as 1 where that
/// holds and else as 0.
struct Replacement {
    VariableId variable = 0;
    VariableId source = 0;
    Value factor = 1;
    Value offset = 0;
    std::optional<flat::Literal> test;

    void restore(Assignment& solution) const {
        const Value value = solution[source];
        solution[variable] = offset + factor * (!test ? value : test->holds_for(value) ? 1 : 0);
    }
};

/// In clauses and sums, puts a variable in place of one that is equal or affine to it, and a
/// literal in place of its flag. Returns the variables that are then needless.
std::vector<Replacement> substitute(flat::Problem& problem, const std::vector<bool>& is_kept);

} // namespace nogood::presolve
