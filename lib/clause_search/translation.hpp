#pragma once

#include "clause_search/clause_search.hpp"
#include "sat/clause_set.hpp"

namespace nogood::sat {

/// What the searches share: a problem's clauses, and the way back from literals to values.
class Translation {
public:
    /// The problem must outlive it.
    Translation(const Problem& original, ClauseStyle style);

    /// Whether the objective, if there is one, has a value.
    bool is_solution(const Assignment& assignment) const;
    /// The variables as declared, or for `degree` those in the most constraints with others first.
    std::vector<VariableId> static_order(VariableOrder order) const;

    const Problem& problem;
    ClauseSet clauses;
    /// For each clause of the translation; a search may add more clauses.
    std::vector<ClauseOrigin> origins;
    /// For each variable, its values in ascending order, and the literal that says that it has
    /// each.
    std::vector<std::vector<Value>> values;
    std::vector<Literals> literals;
};

} // namespace nogood::sat
