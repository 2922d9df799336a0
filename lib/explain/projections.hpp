#pragma once

#include "model/statistics.hpp"
#include "sat/clause_set.hpp"

#include <functional>

namespace nogood::sat {

/// Receives the branches that are true, in no set order. Returns whether to go on.
using ProjectionVisitor = std::function<bool(const Literals&)>;

/// Calls `visit` once for each assignment of the `branches` that extends to a model, until it
/// returns false; returns false if it did. The branches are decided in the order given.
///
/// It backtracks with propagation, so a model costs only what distinguishes it from the last, and
/// needs no clause to block it. When that stops finding models, the oracle says where to go on.
bool for_each_projection(ClauseSet clauses, const Literals& branches,
                         const ProjectionVisitor& visit, Statistics* statistics = nullptr);

} // namespace nogood::sat
