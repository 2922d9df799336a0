#pragma once

#include "model/value.hpp"
#include "sat/clause_set.hpp"

#include <functional>

namespace nogood::sat {

/// A literal that can be given up at a cost, which may be 0.
struct SoftLiteral {
    Literal literal;
    std::int64_t cost = 1;
};

/// Receives a set of literals, ascending, and its cost. Returns whether to go on.
using CostedSetVisitor = std::function<bool(const Literals&, WideValue cost)>;

enum class Reach { least_cost, every_cost };

/// Visits the minimal sets of soft literals to give up so that the others have a model, cheapest
/// first. The literals are distinct.
void for_each_correction(ClauseSet clauses, const std::vector<SoftLiteral>& softs, Reach reach,
                         const CostedSetVisitor& visit);

} // namespace nogood::sat
