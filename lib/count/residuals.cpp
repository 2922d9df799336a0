#include "count/residuals.hpp"

namespace nogood::count {

Residuals::Residuals(const flat::Problem& problem, Store& store)
    : problem_(problem), store_(store) {
    entries_.reserve(problem.constraints.size());
    for (const flat::Primitive& primitive : problem.constraints) {
        Entry entry{Fingerprint{1, 1}.then(entries_.size())};
        entry.first_literal = literals_.size();
        if (const auto* clause = std::get_if<flat::Clause>(&primitive)) {
            for (const flat::Literal& literal : clause->literals)
                literals_.push_back(store.indexed(literal));
            scopes_.close();
        } else {
            scopes_.add(flat::scope_of(primitive));
        }
        entry.end_literal = literals_.size();
        entries_.push_back(entry);
    }
}

Fingerprint Residuals::examine_primitive(int constraint, VariableId*& tied) {
    const std::span<const VariableId> scope = scopes_[constraint];
    store_.ticks += 20 + 6 * scope.size();
    Fingerprint state = entries_[constraint].identity;
    const auto is_left = [&](const auto& primitive) {
        if constexpr (requires { this->remains(primitive, state); }) {
            return remains(primitive, state);
        } else {
            note_fixed(scope, state);
            return true;
        }
    };
    // All the open variables are tied, since the propagator may read and prune any of them.
    if (std::visit(is_left, problem_.constraints[constraint]))
        tied = std::ranges::remove_copy_if(scope, tied, [&](VariableId x) {
                   return store_.is_fixed(x);
               }).out;
    return state;
}

void Residuals::note_fixed(std::span<const VariableId> scope, Fingerprint& state) const {
    for (const VariableId x : scope)
        if (store_.is_fixed(x))
            state = state.then(store_.min(x));
}

bool Residuals::have_bits(std::span<const VariableId> scope) const {
    return std::ranges::all_of(scope, [&](VariableId x) { return store_.has_bits(x); });
}

bool Residuals::remains(const flat::Linear& linear, Fingerprint& state) const {
    if (linear.condition && store_.is_false(*linear.condition))
        return false;
    WideValue rest = linear.constant;
    WideValue least = 0;
    WideValue most = 0;
    const flat::Term* last_open = nullptr;
    int open_count = 0;
    for (const flat::Term& term : linear.terms) {
        const Value at_min = term.coefficient * store_.min(term.variable);
        if (store_.is_fixed(term.variable)) {
            rest -= at_min;
            continue;
        }
        const Value at_max = term.coefficient * store_.max(term.variable);
        least += std::min(at_min, at_max);
        most += std::max(at_min, at_max);
        last_open = &term;
        ++open_count;
    }
    state = state.then(static_cast<Word>(rest)).then(static_cast<Word>(rest >> 64));
    if (linear.relation == Operator::less_equal)
        return most > rest;
    if (linear.relation == Operator::equal)
        return open_count > 0 || rest != 0;
    if (rest < least || rest > most)
        return false;
    return open_count != 1 ||
           (rest % last_open->coefficient == 0 &&
            store_.contains(last_open->variable, Value(rest / last_open->coefficient)));
}

bool Residuals::is_entailed(const flat::Table& table) {
    constexpr std::size_t max_rows_to_scan = 512;
    const Relation& relation = *table.relation;
    double combinations = 1;
    int open_count = 0;
    for (const VariableId x : table.scope) {
        combinations *= static_cast<double>(store_.size(x));
        open_count += store_.is_fixed(x) ? 0 : 1;
    }
    // Propagation has left the last variable only the values that fit.
    if (open_count <= 1 && have_bits(table.scope))
        return true;
    const bool lists_each = table.allowed && !relation.has_stars();
    if (relation.size() > max_rows_to_scan ||
        (lists_each && combinations > static_cast<double>(relation.size())))
        return false;

    const auto [rows, is_new] = distinct_rows_.try_emplace(&relation);
    if (is_new)
        rows->second = relation.distinct_rows();
    double covered = 0;
    for (const std::uint32_t row : rows->second) {
        double matches = 1;
        for (int column = 0; column < relation.arity() && matches > 0; ++column) {
            const VariableId x = table.scope[column];
            const Value cell = relation.at(row, column);
            matches *= cell == any_value ? double(store_.size(x)) : store_.contains(x, cell);
            store_.ticks += 5;
        }
        if (!table.allowed && matches > 0)
            return false;
        // Rows with stars may overlap.
        covered = lists_each ? covered + matches : std::max(covered, matches);
    }
    return !table.allowed || (covered == combinations && combinations < 0x1p53);
}

bool Residuals::remains(const flat::Table& table, Fingerprint& state) {
    note_fixed(table.scope, state);
    return !is_entailed(table);
}

bool Residuals::remains(const flat::NotEqual& pair, Fingerprint& state) const {
    const auto [x, y] = pair;
    note_fixed(std::array{x, y}, state);
    if (store_.is_fixed(x) || store_.is_fixed(y))
        return store_.is_fixed(x) ? store_.contains(y, store_.min(x))
                                  : store_.contains(x, store_.min(y));
    if (store_.is_small(x) && &store_.layout(x) == &store_.layout(y))
        return (store_.word(x) & store_.word(y)) != 0;
    return store_.min(x) <= store_.max(y) && store_.min(y) <= store_.max(x);
}

bool Residuals::remains(const flat::AllDifferent& different, Fingerprint& state) const {
    if (!have_bits(different.scope)) {
        note_fixed(different.scope, state);
        return true;
    }
    // The values that are taken have left the other domains.
    return std::ranges::count_if(different.scope,
                                 [&](VariableId x) { return !store_.is_fixed(x); }) > 1;
}

bool Residuals::remains(const flat::Element& element, Fingerprint& state) const {
    note_fixed(std::array{element.index, element.result}, state);
    const auto& items = element.items;
    bool may_differ = !store_.is_fixed(element.result);
    for (Value index = store_.min(element.index); index <= store_.max(element.index); ++index) {
        if (store_.contains(element.index, index)) {
            note_fixed(std::array{items[index]}, state);
            may_differ |= !store_.is_fixed(items[index]) ||
                          store_.min(items[index]) != store_.min(element.result);
        }
    }
    return may_differ;
}

bool Residuals::remains(const flat::Function& function, Fingerprint& state) const {
    note_fixed(std::array{function.result}, state);
    if (function.kind != Operator::minimum && function.kind != Operator::maximum) {
        note_fixed(function.operands, state);
        return true;
    }
    // Of the fixed operands, only the extreme one matters.
    std::optional<Value> extreme;
    for (const VariableId x : function.operands)
        if (store_.is_fixed(x) &&
            (!extreme || (store_.min(x) < *extreme) == (function.kind == Operator::minimum)))
            extreme = store_.min(x);
    state = state.then(extreme.value_or(0));
    return !store_.is_fixed(function.result) || extreme != store_.min(function.result) ||
           std::ranges::any_of(function.operands, [&](VariableId x) {
               return function.kind == Operator::minimum ? store_.min(x) < *extreme
                                                         : store_.max(x) > *extreme;
           });
}

} // namespace nogood::count
