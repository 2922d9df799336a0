#pragma once

#include "propagate/binary_arcs.hpp"
#include "propagate/clauses.hpp"
#include "propagate/exclusion.hpp"
#include "propagate/propagator.hpp"

#include <deque>

namespace nogood {

/// Domains, constraints on them, and the loop that propagates to a fixpoint.
///
/// Binary constraints, `!=` and clauses hang on their variables and run as each change is taken
/// from the store. Every other constraint is a `Propagator`, which waits in a queue.
class Network {
public:
    /// If it `learns`, its store keeps a log.
    explicit Network(bool learns = false) : store(learns) {}

    /// These two are for the root, also between searches.
    VariableId add_variable(const Domain& domain, bool with_bits);
    void add(PropagatorPointer propagator);
    /// Takes out the propagators added since there were `count`. The log must not refer to them.
    void keep_propagators(std::size_t count);
    std::size_t propagator_count() const { return propagators_.size(); }
    /// Both variables are small.
    void add_arcs(VariableId left, VariableId right, const BitMatrix& matrix);
    /// `left != right + offset`.
    void add_not_equal(VariableId left, VariableId right, Value offset);
    /// When one `scope[i] + offsets[i]` is fixed, the others lose that value.
    void add_exclusion(const std::vector<VariableId>& scope, const std::vector<Value>& offsets);
    /// At the root, also between searches.
    void add_clause(std::vector<flat::Literal> literals);

    /// False on a dead end, after which a level must be popped.
    bool propagate();
    /// Makes the literal true, then propagates.
    bool apply(const flat::Literal& literal);
    /// The variables of the constraint that met the last dead end.
    const std::vector<VariableId>& conflict() const { return conflict_; }

    Store store;
    Clauses clauses;

private:
    struct Subscription {
        Propagator* propagator;
        int position;
        Event event;
    };
    struct Listeners {
        BinaryArcs arcs;
        Exclusion neighbours;
        std::vector<std::pair<const Exclusion*, Value>> groups; // with this variable's offset
        std::vector<Subscription> subscriptions;
    };
    /// First in, first out; it never holds a propagator twice.
    struct Queue {
        std::vector<Propagator*> ring{nullptr};
        unsigned head = 0;
        unsigned tail = 0;
    };

    /// The reason for a contradiction among the inequalities of some propagators.
    struct Cycle final : Explainer {
        void explain(Reason& reason) const override;

        std::vector<const Propagator*> members;
    };

    bool reach_fixpoint();
    bool finds_cycle();
    NOGOOD_INLINE bool react(const Store::Change& change);
    NOGOOD_INLINE void enqueue(Propagator& propagator);
    NOGOOD_INLINE Propagator* dequeue();
    void reverse_queues();
    bool fail_between(VariableId source, VariableId emptied);
    bool fail_in_clause();
    void start();
    void enqueue_new_propagators();
    bool huge_ranges_contradict() const;

    std::vector<Listeners> listeners_;
    std::vector<std::uint8_t> is_heard_; // by more than clauses
    Cycle cycle_;
    std::deque<Exclusion> groups_;
    // A clause may prune at once, and nothing may until every variable and propagator is there.
    std::vector<std::vector<flat::Literal>> waiting_clauses_;
    std::vector<PropagatorPointer> propagators_;
    std::size_t enqueued_count_ = 0; // of those, the ones that have had their first run
    std::array<Queue, 3> queues_;
    std::vector<VariableId> conflict_;
    std::vector<const Propagator*> recent_; // those run lately, in a very long propagation
    bool started_ = false;
    bool insoluble_ = false;
};

} // namespace nogood
