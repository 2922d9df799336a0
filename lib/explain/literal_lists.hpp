#pragma once

#include "sat/clause_set.hpp"

#include <algorithm>

namespace nogood::sat {

/// A growing list for each literal, all in one array. A full list moves to the array's end, so
/// unlike `IndexLists` any list can grow at any time.
template <class Item>
class LiteralLists {
public:
    void resize(std::size_t code_count) { lists_.resize(code_count); }

    /// While all lists are empty, announcing their items and then calling `lay_out` saves the
    /// moves.
    void announce(Literal literal) { ++lists_[literal.code].capacity; }
    void lay_out() {
        std::uint32_t end = 0;
        for (List& list : lists_) {
            list.start = end;
            end += list.capacity;
        }
        items_.resize(end);
    }

    void add(Literal literal, Item item) {
        List& list = lists_[literal.code];
        if (list.size == list.capacity)
            enlarge(list);
        items_[list.start + list.size++] = item;
    }

    /// Valid until the next `add` to any list.
    std::span<const Item> operator[](Literal literal) const {
        const List& list = lists_[literal.code];
        return {items_.data() + list.start, list.size};
    }

private:
    struct List {
        std::uint32_t start = 0;
        std::uint32_t size = 0;
        std::uint32_t capacity = 0;
    };

    void enlarge(List& list) {
        const std::size_t start = items_.size();
        list.capacity = 2 * list.capacity + 1;
        items_.resize(start + list.capacity);
        std::copy_n(items_.begin() + list.start, list.size, items_.begin() + start);
        list.start = start;
    }

    std::vector<List> lists_;
    std::vector<Item> items_;
};

/// For each literal, those clauses that pass the test and have it.
template <class Test>
LiteralLists<ClauseId> occurrences_in(const ClauseSet& clauses, Test is_included) {
    LiteralLists<ClauseId> lists;
    lists.resize(clauses.code_count());
    for (ClauseId clause = 0; clause < clauses.size(); ++clause)
        if (is_included(clause))
            for (const Literal literal : clauses[clause])
                lists.announce(literal);
    lists.lay_out();
    for (ClauseId clause = 0; clause < clauses.size(); ++clause)
        if (is_included(clause))
            for (const Literal literal : clauses[clause])
                lists.add(literal, clause);
    return lists;
}

} // namespace nogood::sat
