#pragma once

#include "propagate/justifier.hpp"

namespace nogood {

/// Traces a dead end back through the log to a nogood.
///
/// The nogood in the making has at most one literal for each small variable and for each bound of a
/// wide one. Each such *slot* marks the latest entry that its literal needs.
class Analysis {
public:
    explicit Analysis(Network& network)
        : store_(network.store), log_(network.store.log), clauses_(network.clauses),
          justifier_(network) {}

    struct Nogood {
        /// As a clause. The first literal is the one to assert, and the second is the latest other.
        std::vector<StoreLiteral> literals;
        /// Where the first is asserted.
        int level = 0;
        int glue = 0;
    };

    /// Stops at the first unique implication point. What holds at `base_level` is taken as given,
    /// and the nogood is empty if that alone fails. The first `unglued` levels add no glue.
    const Nogood& of_dead_end(int base_level, int unglued = 0);
    /// The bounds (`at_most`) and values (`equal`) that it went through, for small variables too.
    const std::vector<StoreLiteral>& involved() const { return involved_; }

    /// The levels whose decisions make a literal false.
    std::vector<int> decisions_against(const StoreLiteral& literal, int base_level);

private:
    struct Slot {
        std::int64_t operand = 0;
        int position = 0;
        bool is_listed = false;
    };
    /// Of an entry, as bits.
    enum Mark : std::uint8_t { needed = 1, implied = 2, not_implied = 4 };

    void start(int base_level);
    void finish();
    NOGOOD_INLINE int position_of_mask(int latest, Word mask) const;
    NOGOOD_INLINE int position_of_bound(const StoreLiteral& literal) const;
    StoreLiteral bound_past(const StoreLiteral& value) const;
    NOGOOD_INLINE void add(const StoreLiteral& literal);
    void add_wide(const StoreLiteral& literal);
    NOGOOD_INLINE void move_slot(int slot, int position);
    NOGOOD_INLINE void mark(int position);
    int slot_of(const Log::Entry& entry) const {
        return Log::slot(entry.variable,
                         entry.kind == Log::upper && !store_.is_small(entry.variable));
    }
    StoreLiteral literal_at(int position) const;
    void resolve(int position);
    void note_involved(const Log::Entry& entry, const StoreLiteral& literal);
    std::vector<int>& needed_positions();
    int count_levels(std::span<const int> positions);

    // Minimisation.
    bool is_redundant(int position);
    bool is_implied(int position, int depth);
    bool is_implied(StoreLiteral literal, int before, int depth);

    void build_nogood(int asserted);

    Store& store_;
    const Log& log_;
    Clauses& clauses_;
    Justifier justifier_;

    std::vector<Slot> slots_;
    std::vector<int> listed_slots_;
    std::vector<std::uint8_t> marks_;
    std::vector<int> marked_;
    std::vector<int> positions_;
    /// The number of needed entries from this position on.
    int level_start_ = 0;
    int open_count_ = 0;
    int unglued_ = 0;
    std::vector<std::uint64_t> level_stamps_;
    std::uint64_t stamp_ = 0;
    std::vector<StoreLiteral> reasons_; // a stack
    std::vector<StoreLiteral> involved_;
    Nogood nogood_;
};

NOGOOD_INLINE int Analysis::position_of_mask(int latest, Word mask) const {
    while (latest >= justifier_.first && (log_[latest].gone() & mask) == 0)
        latest = log_[latest].previous;
    return latest >= justifier_.first ? latest : 0;
}

/// Of the entry that made it false, or 0 if that is given.
NOGOOD_INLINE int Analysis::position_of_bound(const StoreLiteral& literal) const {
    const bool is_lower = literal.form == StoreLiteral::at_most;
    int latest = log_.latest(Log::slot(literal.variable, !is_lower));
    while (latest >= justifier_.first && (is_lower ? log_[latest].before > literal.operand
                                                   : log_[latest].before < literal.operand))
        latest = log_[latest].previous;
    return latest >= justifier_.first ? latest : 0;
}

} // namespace nogood
