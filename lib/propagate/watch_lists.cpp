#include "propagate/watch_lists.hpp"

#include "propagate/reason.hpp"

namespace nogood {

std::uint32_t WatchLists::list_in(VariableId x, Family family, int count, int member) {
    int& first = families_[x][family];
    if (first == none) {
        first = static_cast<int>(lists_.size());
        lists_.resize(lists_.size() + count);
    }
    return first + member;
}

std::uint32_t WatchLists::list_for(const Store& store, const StoreLiteral& literal) {
    families_.resize(store.variable_count(), {none, none, none, none, none});
    const VariableId x = literal.variable;
    const bool is_mask = literal.form == StoreLiteral::mask;
    if (!store.is_logging()) {
        const bool excludes_one = is_mask ? count_bits(store.word(x) & ~literal.indices()) <= 1
                                          : literal.form == StoreLiteral::not_equal;
        return list_in(x, excludes_one ? fixed : any, 1, 0);
    }
    buckets_.resize(store.variable_count());
    if (!is_mask)
        return list_for_wide(store, literal);
    const Word given = Past::root(store).word(x);
    const Word inside = given & literal.indices();
    const Word outside = given & ~inside;
    const int count = store.layout(x).capacity;
    if (is_single_bit(inside))
        return list_in(x, removed, count, lowest_bit(inside));
    if (outside == 0)
        return list_in(x, any, 1, 0);
    if (is_single_bit(outside))
        return list_in(x, fixed, count, lowest_bit(outside));
    if (highest_bit(inside) < lowest_bit(outside))
        return list_in(x, lower, count, highest_bit(inside));
    if (lowest_bit(inside) > highest_bit(outside))
        return list_in(x, upper, count, lowest_bit(inside));
    return list_in(x, any, 1, 0);
}

std::uint32_t WatchLists::list_for_wide(const Store& store, const StoreLiteral& literal) {
    const VariableId x = literal.variable;
    Buckets& buckets = buckets_[x];
    if (buckets.count == 0) {
        // An empty list takes memory too.
        const Word most = store.variable_count() < 20'000 ? 128 : 16;
        const Past root = Past::root(store);
        buckets.origin = root.low(x);
        const Word span = static_cast<Word>(root.high(x)) - static_cast<Word>(buckets.origin);
        while (span >> buckets.shift >= most)
            ++buckets.shift;
        buckets.count = static_cast<int>(span >> buckets.shift) + 1;
    }
    const Family family = literal.form == StoreLiteral::at_most    ? lower
                          : literal.form == StoreLiteral::at_least ? upper
                          : literal.form == StoreLiteral::equal    ? removed
                                                                   : fixed;
    return list_in(x, family, buckets.count, buckets.of(literal.operand));
}

} // namespace nogood
