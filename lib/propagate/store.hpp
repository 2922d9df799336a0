#pragma once

#include "flat/problem.hpp"
#include "propagate/log.hpp"
#include "propagate/store_literal.hpp"
#include "propagate/trail.hpp"

#include <algorithm>
#include <map>

namespace nogood {

/// How a domain changed. A change reports every kind that applies, as bits. Only a store with a
/// log tells the two bounds apart.
enum Event : std::uint8_t { on_change = 1, on_bounds = 2, on_fix = 4, on_min = 8, on_max = 16 };

/// The variables' current domains, on a trail.
///
/// A domain is a set of indices into its initial values, in one of three forms: *small*, one word;
/// a longer bitset; or, without bits, just its bounds, where removing an inner value does nothing.
/// A change that would empty a domain returns false instead.
class Store {
public:
    /// The numbering of a domain's values; variables with equal initial domains share one.
    struct Layout {
        Domain initial;
        /// Empty if index i stands for `initial.min() + i`; then some indices may be holes.
        std::vector<Value> values;
        /// The number of indices, or 0 for a domain without bits.
        int capacity = 0;
    };

    /// A variable whose domain changed, and the one cause of all its changes, if there was one.
    struct Change {
        VariableId variable;
        unsigned events;
        const void* cause;
    };

    explicit Store(bool is_logging = false) : is_logging_(is_logging) {}

    /// Only at the root. A domain of up to 64 values always has bits.
    VariableId add_variable(const Domain& domain, bool with_bits);
    int variable_count() const { return static_cast<int>(words_.size()); }

    const Layout& layout(VariableId x) const { return *slots_[x].layout; }
    bool is_small(VariableId x) const { return slots_[x].wide < 0; }
    /// Small, and with consecutive values at consecutive indices.
    bool is_packed(VariableId x) const { return is_small(x) && slots_[x].values == nullptr; }
    bool has_bits(VariableId x) const { return layout(x).capacity > 0; }
    Value value_at(VariableId x, std::int64_t index) const {
        const Slot& slot = slots_[x];
        return slot.values != nullptr ? slot.values[index] : slot.base + index;
    }
    /// For a variable with bits; -1 if the value has no index.
    int index_of(VariableId x, Value value) const;
    /// The first index with at least this value, and the last with at most this. If there is none,
    /// they lie just outside.
    NOGOOD_INLINE std::int64_t first_index_from(VariableId x, Value value) const;
    NOGOOD_INLINE std::int64_t last_index_to(VariableId x, Value value) const;

    /// The domain of a small variable. For any other, one bit if it is fixed and else all.
    Word word(VariableId x) const { return words_[x]; }
    const Word* words() const { return words_.data(); }
    const Word* bits(VariableId x) const { return is_small(x) ? &words_[x] : wide(x).bits.data(); }
    NOGOOD_INLINE SetBits indices(VariableId x) const {
        if (is_small(x))
            return SetBits(words_[x]);
        return {wide(x).bits.data(), static_cast<int>(ranges_[x].low / word_bits),
                static_cast<int>(ranges_[x].high / word_bits) + 1};
    }
    /// For a wide variable: its least and greatest index. Without bits, a value is its own index.
    const Interval& range(VariableId x) const { return ranges_[x]; }
    bool has_index(VariableId x, std::int64_t index) const {
        return index >= ranges_[x].low && index <= ranges_[x].high &&
               (has_bits(x) ? has_bit(wide(x).bits.data(), index) : contains(x, index));
    }

    bool is_fixed(VariableId x) const { return is_single_bit(words_[x]); }
    /// Without bits, this counts the holes too, and saturates.
    NOGOOD_INLINE std::int64_t size(VariableId x) const {
        return is_small(x) ? count_bits(words_[x]) : wide(x).size;
    }
    NOGOOD_INLINE Value min(VariableId x) const {
        return value_at(x, is_small(x) ? lowest_bit(words_[x]) : ranges_[x].low);
    }
    NOGOOD_INLINE Value max(VariableId x) const {
        return value_at(x, is_small(x) ? highest_bit(words_[x]) : ranges_[x].high);
    }
    bool contains(VariableId x, Value value) const;
    Domain domain(VariableId x) const;
    bool is_true(const flat::Literal& literal) const { return is_false(!literal); }
    bool is_false(const flat::Literal& literal) const;

    StoreLiteral indexed(const flat::Literal& literal) const;
    NOGOOD_INLINE bool is_false(const StoreLiteral& literal) const;
    NOGOOD_INLINE bool is_true(const StoreLiteral& literal) const;
    NOGOOD_INLINE bool make_true(const StoreLiteral& literal) {
        return literal.form == StoreLiteral::mask ? keep(literal.variable, literal.indices())
                                                  : make_true_on_wide(literal);
    }

    /// For a small variable: keeps only the indices in `mask`.
    NOGOOD_INLINE bool keep(VariableId x, Word mask) {
        assert(is_small(x));
        const Word before = words_[x];
        const Word after = before & mask;
        if (after == before)
            return true;
        if (is_logging_) [[unlikely]]
            return keep_logged(x, mask, Log::values);
        if (after == 0)
            return false;
        trail.set(words_[x], after);
        const Word gone = before ^ after;
        const bool bound_moved = ((gone & -before & before) != 0) | (gone > after);
        note_change(x, on_change | (bound_moved ? on_bounds : 0));
        return true;
    }
    /// The same for any variable with bits.
    bool keep_bits(VariableId x, const Word* mask);
    bool remove_index(VariableId x, int index);
    bool remove(VariableId x, Value value);
    bool assign(VariableId x, Value value) { return narrow(x, value, value); }
    bool set_min(VariableId x, Value value) { return narrow(x, value, max_integer); }
    bool set_max(VariableId x, Value value) { return narrow(x, any_value, value); }
    bool narrow(VariableId x, Value low, Value high);
    bool make_true(const flat::Literal& literal);

    /// Names whoever makes the next changes, so that it need not be woken by them.
    void set_cause(const void* cause) { cause_ = cause; }
    bool has_changes() const { return changed_count_ > 0; }
    /// Hands out a small domain first, as it is the likeliest to empty another.
    NOGOOD_INLINE Change take_change();
    void discard_changes();
    /// Reports every variable as changed, as the first propagation needs.
    void touch_all();

    bool is_logging() const { return is_logging_; }
    /// With a log, levels come and go through these two, and not through the trail.
    void push_level();
    void backtrack(int depth);
    /// Empties the log if this is the root, where nothing needs a reason.
    void forget_root_changes();
    /// Where in the log a wide variable lost this index other than to a bound, or `Log::no_hole`.
    int hole_position(VariableId x, std::int64_t index) const;

    Trail trail;
    Log log;
    /// Counted work, in about nanoseconds.
    std::uint64_t ticks = 0;

private:
    struct Slot {
        Value base = 0;
        const Value* values = nullptr;
        const Layout* layout = nullptr;
        int wide = -1;
    };
    struct Wide {
        std::int64_t size = 0;
        std::int64_t saved_in = -1;
        std::vector<Word> bits;
    };
    struct Pending {
        const void* cause = nullptr;
        unsigned events = 0;
    };

    const Wide& wide(VariableId x) const { return wides_[slots_[x].wide]; }
    NOGOOD_INLINE void note_change(VariableId x, unsigned events) {
        Pending& pending = pending_[x];
        const bool is_new = pending.events == 0;
        changed_[changed_count_] = x;
        changed_count_ += is_new ? 1 : 0;
        pending.cause = is_new || pending.cause == cause_ ? cause_ : nullptr;
        pending.events |= events;
    }
    bool make_true_on_wide(const StoreLiteral& literal);
    bool narrow_indices(VariableId x, Interval kept) {
        return has_bits(x) ? narrow_bits(x, kept) : narrow_bounds(x, kept.low, kept.high);
    }
    void clear_index(VariableId x, int index);
    bool narrow_bits(VariableId x, Interval kept);
    bool narrow_bounds(VariableId x, Value low, Value high);
    void finish_bit_removal(VariableId x, std::int64_t removed);
    void update_wide(VariableId x, std::int64_t low, std::int64_t high, std::int64_t size);

    bool keep_logged(VariableId x, Word mask, Log::Kind kind);
    bool keep_bits_logged(VariableId x, const Word* mask);
    bool raise_logged(VariableId x, std::int64_t index);
    bool lower_logged(VariableId x, std::int64_t index);
    bool remove_logged(VariableId x, std::int64_t index);
    void log_gaps(VariableId x, Interval asked);
    bool refuse(VariableId x, Log::Kind kind, std::int64_t left);
    NOGOOD_INLINE Log::Entry entry_for(VariableId x, Log::Kind kind, std::int64_t before,
                                       std::int64_t after) const;
    NOGOOD_INLINE void append(Log::Entry entry, int side);
    NOGOOD_INLINE void drop_entries(int kept, bool undoes);

    bool is_logging_;
    std::vector<Word> words_;
    std::vector<Interval> ranges_;
    std::vector<Slot> slots_;
    std::vector<Wide> wides_;
    std::map<std::pair<Domain, bool>, Layout> layouts_;
    std::vector<Pending> pending_;
    std::vector<VariableId> changed_{0}; // one spare place, since it is written before the test
    int changed_count_ = 0;
    const void* cause_ = nullptr;
};

NOGOOD_INLINE std::int64_t Store::first_index_from(VariableId x, Value value) const {
    const Slot& slot = slots_[x];
    const int capacity = slot.layout->capacity;
    if (slot.values != nullptr)
        return std::lower_bound(slot.values, slot.values + capacity, value) - slot.values;
    if (capacity == 0)
        return value;
    return value <= slot.base
               ? 0
               : std::int64_t(std::min<Word>(Word(value) - Word(slot.base), capacity));
}

NOGOOD_INLINE std::int64_t Store::last_index_to(VariableId x, Value value) const {
    const Slot& slot = slots_[x];
    const int capacity = slot.layout->capacity;
    if (slot.values != nullptr)
        return std::upper_bound(slot.values, slot.values + capacity, value) - slot.values - 1;
    if (capacity == 0)
        return value;
    return value < slot.base
               ? -1
               : std::int64_t(std::min<Word>(Word(value) - Word(slot.base), capacity - 1));
}

NOGOOD_INLINE bool Store::is_false(const StoreLiteral& literal) const {
    const VariableId x = literal.variable;
    if (literal.form == StoreLiteral::mask) [[likely]]
        return (words_[x] & literal.indices()) == 0;
    if (literal.form == StoreLiteral::at_most)
        return ranges_[x].low > literal.operand;
    if (literal.form == StoreLiteral::at_least)
        return ranges_[x].high < literal.operand;
    return literal.form == StoreLiteral::equal
               ? !has_index(x, literal.operand)
               : ranges_[x] == Interval{literal.operand, literal.operand};
}

NOGOOD_INLINE bool Store::is_true(const StoreLiteral& literal) const {
    const VariableId x = literal.variable;
    if (literal.form == StoreLiteral::mask) [[likely]]
        return (words_[x] & ~literal.indices()) == 0;
    if (literal.form == StoreLiteral::at_most)
        return ranges_[x].high <= literal.operand;
    if (literal.form == StoreLiteral::at_least)
        return ranges_[x].low >= literal.operand;
    return is_false(!literal);
}

NOGOOD_INLINE Store::Change Store::take_change() {
    const int window = is_logging_ ? 1 : 32;
    // The size and the position go in one number, so that the least is found without a branch.
    Word best = ~Word{0};
    for (int position = std::max(0, changed_count_ - window); position < changed_count_; ++position)
        best = std::min(best, Word(count_bits(words_[changed_[position]])) << 32 | position);
    VariableId& place = changed_[static_cast<std::uint32_t>(best)];
    const VariableId x = place;
    place = changed_[--changed_count_];
    Pending& pending = pending_[x];
    assert(pending.events != 0 && words_[x] != 0);
    const unsigned events = pending.events | (is_fixed(x) ? on_fix : 0);
    pending.events = 0;
    return {x, events, pending.cause};
}

} // namespace nogood
