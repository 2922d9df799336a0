#include "propagate/network.hpp"

#include "propagate/linear_cycles.hpp"

#include <bit>

namespace nogood {
namespace {

bool has_huge_range(const Store& store, const Propagator& propagator) {
    constexpr std::int64_t huge = 1 << 14;
    return std::ranges::any_of(
        propagator.scope, [&](VariableId x) { return !store.has_bits(x) && store.size(x) > huge; });
}

} // namespace

VariableId Network::add_variable(const Domain& domain, bool with_bits) {
    listeners_.emplace_back();
    return store.add_variable(domain, with_bits);
}

void Network::add(PropagatorPointer propagator) {
    for (int position = 0; position < std::ssize(propagator->scope); ++position)
        listeners_[propagator->scope[position]].subscriptions.push_back(
            {propagator.get(), position, propagator->traits.wakes_on});
    propagators_.push_back(std::move(propagator));
}

void Network::add_arcs(VariableId left, VariableId right, const BitMatrix& matrix) {
    listeners_[left].arcs.add(right, matrix, 0);
    listeners_[right].arcs.add(left, matrix, 1);
}

void Network::add_not_equal(VariableId left, VariableId right, Value offset) {
    listeners_[left].neighbours.add(store, right, offset);
    listeners_[right].neighbours.add(store, left, -offset);
}

void Network::add_exclusion(const std::vector<VariableId>& scope,
                            const std::vector<Value>& offsets) {
    Exclusion& group = groups_.emplace_back();
    for (std::size_t position = 0; position < scope.size(); ++position) {
        group.add(store, scope[position], offsets[position]);
        listeners_[scope[position]].groups.emplace_back(&group, offsets[position]);
    }
}

void Network::add_clause(std::vector<flat::Literal> literals) {
    if (started_)
        insoluble_ |= !clauses_.add(store, std::move(literals));
    else
        waiting_clauses_.push_back(std::move(literals));
}

NOGOOD_INLINE void Network::enqueue(Propagator& propagator) {
    Queue& queue = queues_[static_cast<int>(propagator.traits.cost)];
    propagator.queued = true;
    queue.ring[queue.tail++ & (queue.ring.size() - 1)] = &propagator;
}

NOGOOD_INLINE Propagator* Network::dequeue() {
    for (Queue& queue : queues_) {
        if (queue.head != queue.tail) {
            Propagator* const next = queue.ring[queue.head++ & (queue.ring.size() - 1)];
            next->queued = false;
            return next;
        }
    }
    return nullptr;
}

/// Along a chain such as `a < b < c`, each pass in the queue's order moves one of the two bounds
/// by a single link. One pass the other way moves it to the end.
void Network::reverse_queues() {
    for (Queue& queue : queues_) {
        const std::size_t mask = queue.ring.size() - 1;
        for (unsigned step = 0; step < (queue.tail - queue.head) / 2; ++step)
            std::swap(queue.ring[(queue.head + step) & mask],
                      queue.ring[(queue.tail - 1 - step) & mask]);
    }
}

bool Network::fail_between(VariableId source, VariableId emptied) {
    conflict_.assign({emptied, source});
    return false;
}

NOGOOD_INLINE bool Network::react(const Store::Change& change) {
    const auto [x, events, cause] = change;
    const Listeners& listeners = listeners_[x];
    store.ticks += 15 + 2 * listeners.subscriptions.size();
    if ((events & on_fix) != 0) {
        const Value value = store.min(x);
        if (const VariableId emptied = listeners.neighbours.exclude(store, x, value); emptied >= 0)
            return fail_between(x, emptied);
        for (const auto& [group, offset] : listeners.groups)
            if (const VariableId emptied = group->exclude(store, x, value + offset); emptied >= 0)
                return fail_between(x, emptied);
    }
    if (const VariableId emptied = listeners.arcs.revise(store, store.word(x)); emptied >= 0)
        return fail_between(x, emptied);
    if (!clauses_.propagate(store, x, (events & on_fix) != 0, conflict_))
        return false;
    for (const auto [propagator, position, event] : listeners.subscriptions) {
        if ((events & event) == 0 || propagator->retired != 0)
            continue;
        if (propagator->traits.incremental && !propagator->notice(store, position))
            continue;
        if (!propagator->queued && propagator != cause)
            enqueue(*propagator);
    }
    return true;
}

NOGOOD_HOT bool Network::reach_fixpoint() {
    // Bounds that creep along a cycle could go on for billions of runs. The last runs before each
    // doubling of this count are searched for a contradiction. A chain needs at most one pass for
    // each link, so after that many huge ranges are left to the search.
    constexpr std::size_t sample = 2048;
    std::size_t next_look = 2 * sample + 4 * propagators_.size();
    const std::size_t most_runs = 2 * next_look + propagators_.size() * propagators_.size();
    recent_.clear();
    for (std::size_t runs = 0;; ++runs) {
        store.set_cause(nullptr);
        while (store.has_changes())
            if (!react(store.take_change()))
                return false;
        Propagator* const next = dequeue();
        if (next == nullptr)
            return true;
        if (runs > most_runs && has_huge_range(store, *next)) [[unlikely]]
            continue;
        store.set_cause(next->traits.idempotent ? next : nullptr);
        store.ticks += 20;
        bool consistent = next->propagate(store);
        if (runs + sample > next_look) [[unlikely]] {
            recent_.push_back(next);
            if (runs >= next_look) {
                consistent = consistent && !contradict_linearly(store, std::exchange(recent_, {}));
                next_look *= 2;
                reverse_queues();
            }
        }
        if (!consistent) {
            conflict_ = next->scope;
            return false;
        }
    }
}

void Network::start() {
    started_ = true;
    for (auto& literals : std::exchange(waiting_clauses_, {}))
        add_clause(std::move(literals));
    for (Queue& queue : queues_)
        queue.ring.resize(std::bit_ceil(propagators_.size() + 1));
    for (const PropagatorPointer& propagator : propagators_)
        enqueue(*propagator);
    store.touch_all();
}

/// Searching a huge range finds a linear contradiction late or never, so it is looked for first.
bool Network::huge_ranges_contradict() const {
    std::vector<const Propagator*> involved;
    for (const PropagatorPointer& propagator : propagators_)
        if (has_huge_range(store, *propagator))
            involved.push_back(propagator.get());
    return contradict_linearly(store, std::move(involved));
}

bool Network::propagate() {
    const bool is_first = !started_;
    if (is_first)
        start();
    if (!insoluble_ && reach_fixpoint() && !(is_first && huge_ranges_contradict()))
        return true;
    insoluble_ |= store.trail.depth() == 0;
    store.set_cause(nullptr);
    store.discard_changes();
    while (dequeue() != nullptr) {
    }
    return false;
}

bool Network::apply(const flat::Literal& literal) {
    if (store.make_true(literal))
        return propagate();
    store.discard_changes();
    conflict_.assign({literal.variable});
    return false;
}

} // namespace nogood
