#include "propagate/clauses.hpp"

#include "support/sort_unique.hpp"

namespace nogood {

bool Clauses::add(Store& store, std::vector<flat::Literal> literals) {
    assert(store.trail.depth() == 0);
    sort_unique(literals);
    std::vector<StoreLiteral> open;
    for (const flat::Literal& literal : literals) {
        if (store.is_false(literal))
            continue;
        const StoreLiteral own = store.indexed(literal);
        if (own.form == StoreLiteral::mask && !open.empty() && open.back().variable == own.variable)
            open.back().operand |= own.operand;
        else
            open.push_back(own);
    }
    return add_open(store, open, {});
}

/// None of the literals is false.
bool Clauses::add_open(Store& store, std::vector<StoreLiteral>& literals, Header header) {
    if (literals.empty())
        return false;
    if (literals.size() == 1) {
        // Bounds cannot lose an inner value, so such a clause stays, watched twice.
        const StoreLiteral only = literals.back();
        if (!store.make_true(only))
            return false;
        if (store.is_true(only))
            return true;
        literals.push_back(only);
    }
    attach(store, literals, header);
    return true;
}

std::uint32_t Clauses::attach(const Store& store, std::span<const StoreLiteral> literals,
                              Header header) {
    const auto clause = static_cast<std::uint32_t>(cells_.size());
    header.size = literals.size();
    cells_.push_back({.header = header});
    for (StoreLiteral literal : literals) {
        literal.list = watches_.list_for(store, literal);
        cells_.push_back({.literal = literal});
    }
    const StoreLiteral* const own = first_of(clause);
    for (const int side : {0, 1})
        watch(clause, own[side], own[1 - side],
              header.size == 2 && own[0].variable != own[1].variable);
    if (header.glue > 0)
        nogoods_.push_back(clause);
    return clause;
}

/// Goes on from where it last stopped (Gent, "Optimal implementation of watched literals and more
/// general techniques"), so that a long clause costs linear time along a branch.
NOGOOD_INLINE StoreLiteral* Clauses::find_replacement(Store& store, std::uint32_t clause) {
    Header& header = cells_[clause].header;
    StoreLiteral* const literals = first_of(clause);
    std::uint32_t at = header.search_from;
    std::uint32_t tried = 2;
    for (; tried < header.size && store.is_false(literals[at]); ++tried)
        at = at + 1 == header.size ? 2 : at + 1;
    header.search_from = at;
    store.ticks += 2 * (std::min(tried + 1, header.size) - 2);
    return tried < header.size ? &literals[at] : nullptr;
}

bool Clauses::visit(Store& store, VariableId x, WatchLists::List& list) {
    const auto imply = [&](const StoreLiteral& literal, std::uint32_t clause) {
        store.log.because = {Log::clause, static_cast<int>(clause)};
        return !store.is_false(literal) && store.make_true(literal);
    };
    store.ticks += 3 * list.size();
    for (std::size_t position = list.size(); position-- > 0;) {
        WatchLists::Watch& seen = list[position];
        if (!store.is_false(StoreLiteral{seen.operand, x, seen.form}) ||
            store.is_true(seen.blocker))
            continue;
        store.ticks += 15;
        const std::uint32_t clause = seen.clause;
        if (seen.is_binary) {
            if (!imply(seen.blocker, clause))
                return false;
            continue;
        }
        StoreLiteral* const literals = first_of(clause);
        if (literals[1].variable != x || literals[1].operand != seen.operand ||
            literals[1].form != seen.form)
            std::swap(literals[0], literals[1]);
        // A watch is always on one of its clause's first two literals.
        assert(literals[1].variable == x && literals[1].operand == seen.operand);
        seen.blocker = literals[0];
        if (store.is_true(literals[0]))
            continue;
        if (StoreLiteral* const other = find_replacement(store, clause)) {
            std::swap(literals[1], *other);
            seen = list.back();
            list.pop_back();
            watch(clause, literals[1], literals[0]);
        } else if (!imply(literals[0], clause)) {
            return false;
        }
    }
    return true;
}

bool Clauses::propagate_log(Store& store) {
    Log& log = store.log;
    while (log.propagated < log.size()) {
        const Log::Entry& entry = log[log.propagated++];
        const VariableId x = entry.variable;
        store.ticks += 12;
        if (!watches_.visit(store, entry,
                            [&](WatchLists::List& list) { return visit(store, x, list); }))
            return false;
    }
    store.forget_root_changes();
    return true;
}

} // namespace nogood
