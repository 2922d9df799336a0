#pragma once

#include "flat/problem.hpp"

namespace nogood::flat {

/// The objective, negated if it is to be maximised, as a sum of the variables that it is made of.
struct Cost {
    std::vector<Term> terms;
    WideValue constant = 0;
    /// The objective and the partial sums that the terms stand in for.
    std::vector<VariableId> totals;
};

/// It has no terms if there is no objective.
Cost cost_of(const Problem& problem);

/// The term that an equation seems to define: the widest of those with a unit coefficient. Null if
/// there is none, or it is no equation.
const Term* total_in(const Linear& equation, const Problem& problem);

/// That the objective is better than `reached` by at least `gain`, which may be 0 or less.
Literal better_than(VariableId objective, bool maximize, Value reached, WideValue gain = 1);

} // namespace nogood::flat
