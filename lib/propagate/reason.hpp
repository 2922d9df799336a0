#pragma once

#include "propagate/store.hpp"

namespace nogood {

/// The domains as they were just before a position of the log.
class Past {
public:
    Past(const Store& store, int position) : store_(store), position_(position) {}

    /// The root's domains, which are quicker to find. Those that have not changed from position
    /// `first` on are as they are now.
    static Past root(const Store& store, int first = 1) {
        Past past(store, store.trail.depth() == 0 ? store.log.size() : first);
        past.skips_to_root_ = true;
        return past;
    }

    /// Of a small variable.
    Word word(VariableId x) const {
        return static_cast<Word>(rewound(Log::slot(x), std::int64_t(store_.word(x))));
    }
    /// The least and the greatest index.
    std::int64_t low(VariableId x) const {
        return store_.is_small(x) ? lowest_bit(word(x))
                                  : rewound(Log::slot(x), store_.range(x).low);
    }
    std::int64_t high(VariableId x) const {
        return store_.is_small(x) ? highest_bit(word(x))
                                  : rewound(Log::slot(x, true), store_.range(x).high);
    }
    bool has_index(VariableId x, std::int64_t index) const {
        if (store_.is_small(x))
            return (word(x) & bit(index)) != 0;
        return index >= low(x) && index <= high(x) && store_.hole_position(x, index) >= position_;
    }

    Value min(VariableId x) const { return store_.value_at(x, low(x)); }
    Value max(VariableId x) const { return store_.value_at(x, high(x)); }
    bool is_fixed(VariableId x) const { return low(x) == high(x); }
    bool contains(VariableId x, Value value) const {
        const std::int64_t index = store_.has_bits(x) ? store_.index_of(x, value) : value;
        return (index >= 0 || !store_.has_bits(x)) && has_index(x, index);
    }

private:
    std::int64_t rewound(int slot, std::int64_t state) const {
        int latest = store_.log.latest(slot);
        if (skips_to_root_ && latest >= position_)
            return store_.log.origin(slot);
        for (; latest >= position_; latest = store_.log[latest].previous)
            state = store_.log[latest].before;
        return state;
    }

    const Store& store_;
    int position_;
    bool skips_to_root_ = false;
};

/// An explainer's answer: facts that held `then`, and that with its constraint imply the goal.
///
/// The goal may ask for less than the change did, and then weaker facts will do. With no goal, the
/// facts must contradict the constraint.
class Reason {
public:
    struct Goal {
        VariableId variable = -1;
        /// `lower` and `upper` ask for a bound, and `values` for the loss of `lost_indices`.
        Log::Kind kind = Log::values;
        Value bound = 0;
        /// A small variable's as a mask, or a wide one's single index.
        std::int64_t lost = 0;
    };

    /// The facts are appended to `negated`, as the literals of a clause are: each of them false.
    /// What held before position `first` needs no mention.
    Reason(const Store& given, int first, int position, int own_detail, Goal wanted,
           std::vector<StoreLiteral>& negated)
        : store(given), root(Past::root(given, first)), then(given, position), goal(wanted),
          detail(own_detail), negated_(negated) {}

    bool has_goal() const { return goal.variable >= 0; }
    const Value* note() const { return store.log.note_at(detail); }
    /// For a variable with bits.
    SetBits lost_indices() const {
        return store.is_small(goal.variable)
                   ? SetBits(static_cast<Word>(goal.lost))
                   : SetBits(bit(goal.lost), static_cast<int>(goal.lost / word_bits));
    }
    template <class Visit>
    void for_each_lost_value(Visit visit) const {
        if (!store.has_bits(goal.variable))
            return visit(goal.lost);
        for (const int index : lost_indices())
            visit(store.value_at(goal.variable, index));
    }

    void holds(const flat::Literal& literal) { negated_.push_back(store.indexed(!literal)); }
    void at_least(VariableId x, WideValue bound);
    void at_most(VariableId x, WideValue bound);
    void lacks(VariableId x, Value value) { holds({x, Operator::not_equal, value}); }
    void lacks_index(VariableId x, std::int64_t index) {
        negated_.push_back(store.is_small(x) ? StoreLiteral::within(x, bit(index))
                                             : StoreLiteral{index, x, StoreLiteral::equal});
    }
    /// For a small variable.
    void lacks_indices(VariableId x, Word mask) {
        negated_.push_back(StoreLiteral::within(x, mask));
    }
    /// For any variable with bits.
    void lacks_indices(VariableId x, const Word* mask);
    /// These three state what the variable had then.
    void min_of(VariableId x) { at_least(x, then.min(x)); }
    void max_of(VariableId x) { at_most(x, then.max(x)); }
    void domain_of(VariableId x);

    /// A variable with bits had only indices that `is_allowed`.
    template <class Allowed>
    void only(VariableId x, Allowed is_allowed) {
        if (store.is_small(x)) {
            Word others = 0;
            for (const int index : SetBits(root.word(x) & ~then.word(x)))
                others |= is_allowed(index) ? 0 : bit(index);
            return lacks_indices(x, others);
        }
        std::int64_t low = then.low(x);
        std::int64_t high = then.high(x);
        for (std::int64_t index = low + 1; index < high; ++index)
            if (!store.has_index(x, index) && !is_allowed(static_cast<int>(index)))
                lacks_index(x, index);
        const Interval widest{root.low(x), root.high(x)};
        while (low > widest.low && is_allowed(static_cast<int>(low - 1)))
            --low;
        while (high < widest.high && is_allowed(static_cast<int>(high + 1)))
            ++high;
        work += high - low;
        at_least(x, store.value_at(x, low));
        at_most(x, store.value_at(x, high));
    }

    const Store& store;
    const Past root;
    const Past then;
    const Goal goal;
    /// As it was in `Log::because`.
    const int detail;
    /// In ticks, beyond what the number of facts shows.
    std::uint64_t work = 0;

private:
    std::vector<StoreLiteral>& negated_;
};

/// Explains by `sign * sum <= sign * constant`. The goal is a bound on one of the terms; if it is
/// on none of them, the facts contradict the inequality.
void explain_sum(Reason& reason, std::span<const flat::Term> terms, Value constant, int sign = 1);

} // namespace nogood
