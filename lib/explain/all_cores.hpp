#pragma once

#include "model/statistics.hpp"
#include "sat/clause_set.hpp"

#include <functional>

namespace nogood::sat {

/// Receives a set of literals, ascending.
using SetVisitor = std::function<void(const Literals&)>;
/// Says whether such a set is of interest.
using SetTest = std::function<bool(const Literals&)>;

/// Bounds on a search for minimal sets, which may be exponentially many.
struct SetLimits {
    /// Larger sets are not looked for.
    std::size_t size = SIZE_MAX;
    /// A step is about a visit to a clause or a set, or a byte kept.
    std::uint64_t steps = 300'000'000;
    /// They hear of the searches for models, and may limit those.
    Statistics* statistics = nullptr;
};

/// Visits each minimal subset of `assumptions` under which the clauses have no model, if it is
/// wanted. Returns false if a limit may have hidden one.
bool for_each_core(const ClauseSet& clauses, const Literals& assumptions, const SetLimits& limits,
                   const SetVisitor& visit, const SetTest& is_wanted = {});

/// Any engine that can tell whether a set of assumptions has a model.
class SubsetOracle {
public:
    virtual ~SubsetOracle() = default;

    virtual bool solve(const Literals& set) = 0;
    /// After a failure: members of the set that have no model together.
    virtual const Literals& core() const = 0;
    /// After a success: extends the model to as many of `all` as it can, and returns the others.
    virtual Literals grow(const Literals& all) = 0;
    /// In steps.
    virtual std::uint64_t work() const = 0;
};

/// The same on such an engine.
bool for_each_core(SubsetOracle& oracle, const Literals& assumptions, const SetLimits& limits,
                   const SetVisitor& visit, const SetTest& is_wanted = {});

} // namespace nogood::sat
