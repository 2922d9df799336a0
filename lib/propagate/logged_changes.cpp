// The store's changes while it keeps a log. Each entry moves one bound or takes values out, so that
// it has one reason.

#include "propagate/store.hpp"

namespace nogood {

NOGOOD_INLINE Log::Entry Store::entry_for(VariableId x, Log::Kind kind, std::int64_t before,
                                          std::int64_t after) const {
    const auto& [source, detail, by] = log.because;
    const auto level = static_cast<std::uint32_t>(log.levels_.size());
    return {before, after, by, detail, x, 0, level, kind, source, false};
}

NOGOOD_INLINE void Store::append(Log::Entry entry, int side) {
    const int slot = Log::slot(entry.variable) + side;
    entry.previous = std::exchange(log.latest_[slot], log.size());
    if (entry.previous == 0)
        log.origins_[slot] = entry.before;
    log.entries_.push_back(entry);
}

bool Store::refuse(VariableId x, Log::Kind kind, std::int64_t left) {
    log.refused = entry_for(x, kind, left, is_small(x) ? 0 : left);
    return false;
}

bool Store::keep_logged(VariableId x, Word mask, Log::Kind kind) {
    const Word before = words_[x];
    const Word after = before & mask;
    if (after == before)
        return true;
    if (after == 0)
        return refuse(x, kind, static_cast<std::int64_t>(before));
    words_[x] = after;
    append(entry_for(x, kind, static_cast<std::int64_t>(before), static_cast<std::int64_t>(after)),
           0);
    const Word gone = before ^ after;
    note_change(x, on_change | ((gone & -before & before) != 0 ? on_bounds | on_min : 0) |
                       (gone > after ? on_bounds | on_max : 0));
    return true;
}

/// After a change that was to leave these bounds.
void Store::log_gaps(VariableId x, Interval asked) {
    const auto log_gap = [&](Log::Kind kind, std::int64_t before, std::int64_t after) {
        Log::Entry entry = entry_for(x, kind, before, after);
        entry.source = Log::gap;
        append(entry, kind == Log::upper ? 1 : 0);
    };
    if (ranges_[x].low > asked.low)
        log_gap(Log::lower, asked.low, ranges_[x].low);
    if (ranges_[x].high < asked.high)
        log_gap(Log::upper, asked.high, ranges_[x].high);
}

bool Store::raise_logged(VariableId x, std::int64_t index) {
    if (is_small(x))
        return keep_logged(x, ~low_bits(static_cast<int>(index)), Log::lower);
    const auto [low, high] = ranges_[x];
    if (index <= low)
        return true;
    if (index > high)
        return refuse(x, Log::lower, high);
    narrow_indices(x, {index, high});
    append(entry_for(x, Log::lower, low, index), 0);
    log_gaps(x, {index, high});
    return true;
}

bool Store::lower_logged(VariableId x, std::int64_t index) {
    if (is_small(x))
        return keep_logged(x, low_bits(static_cast<int>(index) + 1), Log::upper);
    const auto [low, high] = ranges_[x];
    if (index >= high)
        return true;
    if (index < low)
        return refuse(x, Log::upper, low);
    narrow_indices(x, {low, index});
    append(entry_for(x, Log::upper, high, index), 1);
    log_gaps(x, {low, index});
    return true;
}

bool Store::remove_logged(VariableId x, std::int64_t index) {
    const Interval before = ranges_[x];
    if (!has_index(x, index))
        return true;
    if (is_fixed(x))
        return refuse(x, Log::hole, index);
    if (!has_bits(x)) {
        const int position = log.size();
        if (index == before.low)
            raise_logged(x, index + 1);
        else if (index == before.high)
            lower_logged(x, index - 1);
        if (position < log.size())
            log.entries_[position].is_removal = true;
        return true;
    }
    std::vector<int>& holes = log.holes_[slots_[x].wide];
    if (holes.empty()) {
        holes.resize(layout(x).capacity);
        for (const Value value : layout(x).initial)
            holes[index_of(x, value)] = Log::no_hole;
    }
    holes[index] = log.size();
    log.entries_.push_back(entry_for(x, Log::hole, index, index));
    clear_index(x, static_cast<int>(index));
    log_gaps(x, before);
    return true;
}

/// The ends go last, so that each bound moves once.
bool Store::keep_bits_logged(VariableId x, const Word* mask) {
    const auto [low, high] = ranges_[x];
    for (int word = static_cast<int>(low / word_bits); word <= high / word_bits; ++word)
        for (const int index : SetBits(wide(x).bits[word] & ~mask[word], word))
            if (index != low && index != high)
                remove_logged(x, index);
    return (has_bit(mask, low) || remove_logged(x, low)) &&
           (has_bit(mask, high) || remove_logged(x, high));
}

int Store::hole_position(VariableId x, std::int64_t index) const {
    const std::vector<int>& holes = log.holes_[slots_[x].wide];
    if (!holes.empty())
        return holes[index];
    const Layout& numbering = layout(x);
    const bool is_dense = !numbering.values.empty() || numbering.initial.intervals().size() == 1;
    return is_dense || numbering.initial.contains(value_at(x, index)) ? Log::no_hole : 0;
}

void Store::push_level() {
    assert(is_logging_ && log.propagated == log.size());
    forget_root_changes();
    trail.push_level();
    log.levels_.push_back({log.size(), log.notes_.size()});
}

NOGOOD_INLINE void Store::drop_entries(int kept, bool undoes) {
    for (int position = log.size(); position-- > kept;) {
        const Log::Entry& entry = log.entries_[position];
        const VariableId x = entry.variable;
        if (is_small(x)) {
            log.latest_[Log::slot(x)] = entry.previous;
            words_[x] = undoes ? static_cast<Word>(entry.before) : words_[x];
        } else if (entry.kind == Log::hole) {
            log.holes_[slots_[x].wide][entry.before] = undoes ? Log::no_hole : 0;
        } else {
            log.latest_[Log::slot(x, entry.kind == Log::upper)] = entry.previous;
        }
    }
    log.entries_.resize(kept);
    log.propagated = kept;
}

void Store::backtrack(int depth) {
    if (depth >= trail.depth())
        return;
    ticks += 4 * (log.size() - log.levels_[depth].entries);
    drop_entries(log.levels_[depth].entries, true);
    log.notes_.resize(log.levels_[depth].notes);
    log.levels_.resize(depth);
    log.refused.variable = -1;
    while (trail.depth() > depth)
        trail.pop_level();
}

void Store::forget_root_changes() {
    if (trail.depth() > 0)
        return;
    drop_entries(1, false);
    log.notes_.clear();
}

} // namespace nogood
