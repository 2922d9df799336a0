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
    is_heard_.push_back(0);
    return store.add_variable(domain, with_bits);
}

void Network::add(PropagatorPointer propagator) {
    for (int position = 0; const VariableId x : propagator->scope) {
        const Event event =
            store.is_logging() ? propagator->logged_event(position) : propagator->traits.wakes_on;
        listeners_[x].subscriptions.push_back({propagator.get(), position++, event});
        is_heard_[x] = 1;
    }
    propagators_.push_back(std::move(propagator));
}

void Network::keep_propagators(std::size_t count) {
    for (; propagators_.size() > count; propagators_.pop_back())
        for (const VariableId x : propagators_.back()->scope)
            listeners_[x].subscriptions.pop_back();
    enqueued_count_ = std::min(enqueued_count_, count);
}

void Network::add_arcs(VariableId left, VariableId right, const BitMatrix& matrix) {
    listeners_[left].arcs.add(left, right, matrix, 0);
    listeners_[right].arcs.add(right, left, matrix, 1);
    is_heard_[left] = is_heard_[right] = 1;
}

void Network::add_not_equal(VariableId left, VariableId right, Value offset) {
    listeners_[left].neighbours.add(store, right, offset);
    listeners_[right].neighbours.add(store, left, -offset);
    is_heard_[left] = is_heard_[right] = 1;
}

void Network::add_exclusion(const std::vector<VariableId>& scope,
                            const std::vector<Value>& offsets) {
    Exclusion& group = groups_.emplace_back();
    for (std::size_t position = 0; position < scope.size(); ++position) {
        group.add(store, scope[position], offsets[position]);
        listeners_[scope[position]].groups.emplace_back(&group, offsets[position]);
        is_heard_[scope[position]] = 1;
    }
}

void Network::add_clause(std::vector<flat::Literal> literals) {
    if (started_)
        insoluble_ |= !clauses.add(store, std::move(literals));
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

bool Network::fail_in_clause() {
    conflict_.clear();
    for (const StoreLiteral& literal : clauses.failed(store))
        conflict_.push_back(literal.variable);
    return false;
}

void Network::Cycle::explain(Reason& reason) const {
    for (const Propagator* const member : members)
        member->Propagator::explain(reason);
}

bool Network::finds_cycle() {
    cycle_.members = std::exchange(recent_, {});
    if (!contradict_linearly(store, cycle_.members))
        return false;
    store.log.because = {Log::explainer, 0, &cycle_};
    return true;
}

NOGOOD_INLINE bool Network::react(const Store::Change& change) {
    const auto [x, events, cause] = change;
    if (store.is_logging() && is_heard_[x] == 0)
        return true;
    const Listeners& listeners = listeners_[x];
    store.ticks += 15 + 2 * listeners.subscriptions.size();
    if ((events & on_fix) != 0) {
        const Value value = store.min(x);
        store.log.because = {Log::exclusion, x};
        if (const VariableId emptied = listeners.neighbours.exclude(store, x, value); emptied >= 0)
            return fail_between(x, emptied);
        for (const auto& [group, offset] : listeners.groups)
            if (const VariableId emptied = group->exclude(store, x, value + offset); emptied >= 0)
                return fail_between(x, emptied);
    }
    if (const VariableId emptied = listeners.arcs.revise(store, store.word(x)); emptied >= 0)
        return fail_between(x, emptied);
    if (!store.is_logging() && !clauses.propagate(store, x, (events & on_fix) != 0))
        return fail_in_clause();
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
    const std::size_t passes = store.is_logging() ? 16 : propagators_.size(); // a log takes memory
    const std::size_t most_runs = 2 * next_look + passes * propagators_.size();
    recent_.clear();
    bool is_consistent = true;
    for (std::size_t runs = 0;; ++runs) {
        store.set_cause(nullptr);
        do {
            if (store.log.propagated < store.log.size() && !clauses.propagate_log(store))
                return fail_in_clause();
        } while (store.has_changes() && (is_consistent = react(store.take_change())));
        if (!is_consistent)
            return false;
        Propagator* const next = dequeue();
        if (next == nullptr)
            return true;
        if (runs > most_runs && has_huge_range(store, *next)) [[unlikely]]
            continue;
        store.set_cause(next->traits.idempotent ? next : nullptr);
        store.ticks += 20;
        store.log.because = {Log::explainer, 0, next};
        is_consistent = next->propagate(store);
        if (runs + sample > next_look) [[unlikely]] {
            recent_.push_back(next);
            if (runs >= next_look) {
                is_consistent = is_consistent && !finds_cycle();
                next_look *= 2;
                reverse_queues();
            }
        }
        if (!is_consistent) {
            conflict_ = next->scope;
            return false;
        }
    }
}

void Network::start() {
    started_ = true;
    for (auto& literals : std::exchange(waiting_clauses_, {}))
        add_clause(std::move(literals));
    store.touch_all();
}

/// The queues are empty.
void Network::enqueue_new_propagators() {
    for (Queue& queue : queues_)
        queue.ring.resize(std::bit_ceil(propagators_.size() + 1));
    for (; enqueued_count_ < propagators_.size(); ++enqueued_count_)
        enqueue(*propagators_[enqueued_count_]);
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
    if (enqueued_count_ < propagators_.size())
        enqueue_new_propagators();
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
