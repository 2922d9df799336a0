#pragma once

#include "propagate/store.hpp"

namespace nogood {

/// Sorts the watches on clauses by the change that can make their literal false.
///
/// Without a log, a variable has one list for any change and one for being fixed. A log tells which
/// values went, so then there are lists for each value, or for each range of them.
class WatchLists {
public:
    struct Watch {
        StoreLiteral blocker; // another literal; while it is true, the clause need not be looked at
        std::int64_t operand; // of the watched literal
        std::uint32_t clause;
        StoreLiteral::Form form;
        bool is_binary; // then the blocker is the other literal, on another variable
    };
    using List = std::vector<Watch>;

    List& operator[](std::uint32_t list) { return lists_[list]; }
    bool empty() const { return lists_.empty(); }
    void clear() { *this = {}; }

    /// The list for a literal that is not false at the root. Call it outside propagation.
    std::uint32_t list_for(const Store& store, const StoreLiteral& literal);

    /// Calls `visit(list)` for each list that a change to x concerns, until it returns false.
    template <class Visit>
    NOGOOD_INLINE bool visit(VariableId x, bool is_fixed, Visit visit) {
        return visit_lists(families_[x][any], 0, 0, visit) &&
               (!is_fixed || visit_lists(families_[x][fixed], 0, 0, visit));
    }

    template <class Visit>
    NOGOOD_INLINE bool visit(const Store& store, Log::Entry entry, Visit visit) {
        const VariableId x = entry.variable;
        if (x >= std::ssize(families_))
            return true;
        const Families& own = families_[x];
        if (!store.is_small(x))
            return visit_wide(store, entry, visit);
        if (own[removed] != none)
            for (const int index : SetBits(entry.gone()))
                if (!visit_lists(own[removed], index, index, visit))
                    return false;
        if ((own[fixed] & own[lower] & own[upper] & own[any]) == none)
            return true;
        const auto before = static_cast<Word>(entry.before);
        const auto after = static_cast<Word>(entry.after);
        const int low = lowest_bit(after);
        return (!is_single_bit(after) || visit_lists(own[fixed], low, low, visit)) &&
               visit_lists(own[lower], lowest_bit(before), low - 1, visit) &&
               visit_lists(own[upper], highest_bit(after) + 1, highest_bit(before), visit) &&
               visit_lists(own[any], 0, 0, visit);
    }

private:
    /// What a literal waits for: its value is removed, the variable is fixed to it, the lower or
    /// the upper bound passes it, or any change.
    enum Family { removed, fixed, lower, upper, any };
    static constexpr int none = -1;
    /// The first list of each.
    using Families = std::array<int, 5>;

    /// Divides the indices of a wide variable among its lists.
    struct Buckets {
        std::int64_t origin = 0;
        int shift = 0;
        int count = 0;

        int of(std::int64_t index) const {
            const Word distance = static_cast<Word>(std::max(index, origin)) - Word(origin);
            return static_cast<int>(std::min<Word>(distance >> shift, count - 1));
        }
    };

    template <class Visit>
    NOGOOD_INLINE bool visit_lists(int family, int first, int last, Visit& visit) {
        for (int list = first; family != none && list <= last; ++list)
            if (!lists_[family + list].empty() && !visit(lists_[family + list]))
                return false;
        return true;
    }

    template <class Visit>
    NOGOOD_INLINE bool visit_wide(const Store& store, const Log::Entry& entry, Visit& visit) {
        const Families& own = families_[entry.variable];
        const Buckets& buckets = buckets_[entry.variable];
        if (buckets.count == 0)
            return true;
        const int first = buckets.of(entry.kind == Log::upper ? entry.after + 1 : entry.before);
        const int last = buckets.of(entry.kind == Log::lower ? entry.after - 1 : entry.before);
        if (!visit_lists(own[removed], first, last, visit))
            return false;
        if (entry.kind == Log::hole)
            return true;
        const int end = buckets.of(entry.after);
        return visit_lists(own[entry.kind == Log::lower ? lower : upper], first, last, visit) &&
               (!store.is_fixed(entry.variable) || visit_lists(own[fixed], end, end, visit));
    }

    std::uint32_t list_in(VariableId x, Family family, int count, int member);
    std::uint32_t list_for_wide(const Store& store, const StoreLiteral& literal);

    std::vector<List> lists_;
    std::vector<Families> families_;
    std::vector<Buckets> buckets_;
};

} // namespace nogood
