#pragma once

#include "propagate/reason.hpp"

#include <memory>

namespace nogood {

/// `sum <= bound`.
struct Inequality {
    std::vector<flat::Term> terms;
    WideValue bound = 0;
};

/// Removes values that one constraint rules out. With its scope fixed, it must decide it.
class Propagator : public Explainer {
public:
    /// Cheaper ones run first.
    enum class Cost { low, medium, high };

    struct Traits {
        Event wakes_on = on_change;
        Cost cost = Cost::low;
        /// Whether one run reaches its own fixpoint, so that its changes need not wake it.
        bool idempotent = false;
        /// Whether `notice` is called.
        bool incremental = false;
    };

    Propagator(std::vector<VariableId> variables, Traits own_traits)
        : traits(own_traits), scope(std::move(variables)) {}

    /// False if the constraint cannot hold.
    virtual bool propagate(Store& store) = 0;
    /// The reason that is always right: all that its scope had lost.
    void explain(Reason& reason) const override {
        for (const VariableId x : scope)
            reason.domain_of(x);
    }
    /// Used instead of `wakes_on` in a store with a log.
    virtual Event logged_event(int /*position*/) const { return traits.wakes_on; }
    /// Hears that `scope[position]` changed, and says whether to be run.
    virtual bool notice(Store& /*store*/, int /*position*/) { return true; }
    /// Adds linear consequences of the constraint in the current domains; see `linear_cycles.hpp`.
    virtual void add_inequalities(const Store& /*store*/, std::vector<Inequality>& /*to*/) const {}

    /// Not 0 while the constraint is known to hold.
    Word retired = 0;
    bool queued = false;
    Traits traits;
    std::vector<VariableId> scope;

protected:
    /// Sleeps until backtracking undoes this. Returns true, for `return retire(store)`.
    bool retire(Store& store) {
        store.trail.set(retired, 1);
        return true;
    }
};

/// A change that comes with the literal's becoming true, in a store with a log.
inline Event event_of(const flat::Literal& literal) {
    return literal.relation == Operator::greater      ? on_min
           : literal.relation == Operator::less_equal ? on_max
                                                      : on_change;
}

using PropagatorPointer = std::unique_ptr<Propagator>;

} // namespace nogood
