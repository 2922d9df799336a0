#pragma once

#include "model/statistics.hpp"
#include "model/value.hpp"
#include "sat/clause_set.hpp"

#include <algorithm>
#include <functional>

namespace nogood::sat {

/// A literal that can be given up at a cost, which may be 0.
struct SoftLiteral {
    Literal literal;
    std::int64_t cost = 1;
};

/// A free literal weighs 1, and all of those together less than a unit of cost. So a lightest set
/// has no needless member, and the order by cost is kept.
inline std::int64_t weight_of_unit_cost(const std::vector<SoftLiteral>& softs) {
    return 1 + std::ranges::count(softs, 0, &SoftLiteral::cost);
}

/// Receives a set of literals, ascending, and its cost. Returns whether to go on.
using CostedSetVisitor = std::function<bool(const Literals&, WideValue cost)>;

enum class Reach { least_cost, every_cost };

/// Visits the minimal sets of soft literals to give up so that the others have a model, cheapest
/// first. The literals are distinct.
void for_each_correction(ClauseSet clauses, const std::vector<SoftLiteral>& softs, Reach reach,
                         const CostedSetVisitor& visit, Statistics* statistics = nullptr);

} // namespace nogood::sat
