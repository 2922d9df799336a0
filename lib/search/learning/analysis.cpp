#include "search/learning/analysis.hpp"

#include "support/sort_unique.hpp"

namespace nogood {

void Analysis::start(int base_level) {
    justifier_.first =
        store_.trail.depth() > base_level ? log_.start_of(base_level + 1) : log_.size();
    slots_.resize(Log::slot(store_.variable_count()));
    marks_.resize(std::max<std::size_t>(marks_.size(), log_.size()));
    level_stamps_.resize(std::max<std::size_t>(level_stamps_.size(), store_.trail.depth() + 1));
    level_start_ = log_.size();
    open_count_ = 0;
    involved_.clear();
    reasons_.clear();
}

void Analysis::finish() {
    store_.ticks += 25 * marked_.size();
    for (const int slot : listed_slots_)
        slots_[slot] = {};
    for (const int position : marked_)
        marks_[position] = 0;
    listed_slots_.clear();
    marked_.clear();
}

NOGOOD_INLINE void Analysis::mark(int position) {
    marks_[position] = needed;
    marked_.push_back(position);
    open_count_ += position >= level_start_ ? 1 : 0;
}

NOGOOD_INLINE void Analysis::move_slot(int slot, int position) {
    Slot& own = slots_[slot];
    if (position <= own.position)
        return;
    if (!std::exchange(own.is_listed, true))
        listed_slots_.push_back(slot);
    marks_[own.position] = 0;
    open_count_ -= own.position >= level_start_ ? 1 : 0;
    own.position = position;
    mark(position);
}

NOGOOD_INLINE void Analysis::add(const StoreLiteral& literal) {
    if (literal.form != StoreLiteral::mask)
        return add_wide(literal);
    const VariableId x = literal.variable;
    Slot& slot = slots_[Log::slot(x)];
    const Word more = literal.indices() & ~static_cast<Word>(slot.operand);
    if (const int position = more == 0 ? 0 : position_of_mask(log_.latest(Log::slot(x)), more)) {
        slot.operand |= literal.operand;
        move_slot(Log::slot(x), position);
    }
}

/// For a value that was no hole: the literal that a bound made false as it went past.
StoreLiteral Analysis::bound_past(const StoreLiteral& value) const {
    const bool is_below = value.operand < store_.range(value.variable).low;
    return {value.operand, value.variable,
            is_below ? StoreLiteral::at_most : StoreLiteral::at_least};
}

void Analysis::add_wide(const StoreLiteral& literal) {
    const VariableId x = literal.variable;
    if (literal.form == StoreLiteral::not_equal) {
        add_wide({literal.operand - 1, x, StoreLiteral::at_most});
        add_wide({literal.operand + 1, x, StoreLiteral::at_least});
    } else if (literal.form == StoreLiteral::equal) {
        const int position = store_.hole_position(x, literal.operand);
        if (position == Log::no_hole)
            add_wide(bound_past(literal));
        else if (position >= justifier_.first && marks_[position] == 0)
            mark(position);
    } else {
        const bool is_lower = literal.form == StoreLiteral::at_most;
        Slot& slot = slots_[Log::slot(x, !is_lower)];
        if (slot.position != 0 &&
            (is_lower ? slot.operand >= literal.operand : slot.operand <= literal.operand))
            return;
        if (const int position = position_of_bound(literal)) {
            slot.operand = literal.operand;
            move_slot(Log::slot(x, !is_lower), position);
        }
    }
}

StoreLiteral Analysis::literal_at(int position) const {
    const Log::Entry& entry = log_[position];
    StoreLiteral literal = justifier_.refuted_by(entry);
    if (entry.kind != Log::hole)
        literal.operand = slots_[slot_of(entry)].operand;
    return literal;
}

void Analysis::note_involved(const Log::Entry& entry, const StoreLiteral& literal) {
    const VariableId x = entry.variable;
    if (literal.form != StoreLiteral::mask)
        return involved_.push_back(literal.form == StoreLiteral::at_least ? !literal : literal);
    const Word lost = entry.gone() & literal.indices();
    const auto before = static_cast<Word>(entry.before);
    const auto after = static_cast<Word>(entry.after);
    if (is_single_bit(after) && (entry.kind == Log::values || is_single_bit(before ^ after)) &&
        lost == entry.gone())
        involved_.push_back({lowest_bit(after), x, StoreLiteral::equal});
    else if (entry.kind == Log::lower ||
             (!is_single_bit(lost) && highest_bit(lost) < lowest_bit(after)))
        involved_.push_back({highest_bit(lost), x, StoreLiteral::at_most});
    else if (entry.kind == Log::upper ||
             (!is_single_bit(lost) && lowest_bit(lost) > highest_bit(after)))
        involved_.push_back({lowest_bit(lost) - 1, x, StoreLiteral::at_most});
    else
        involved_.push_back({lowest_bit(lost), x, StoreLiteral::equal});
}

/// Puts an entry's reason in its place. A decision has none.
void Analysis::resolve(int position) {
    const Log::Entry& entry = log_[position];
    const StoreLiteral literal = literal_at(position);
    note_involved(entry, literal);
    reasons_.clear();
    const Word ruled_out = entry.source == Log::decision
                               ? entry.gone()
                               : justifier_.explain(position, literal, reasons_);
    if (entry.source == Log::clause)
        clauses_.note_use(entry.detail);
    marks_[position] = 0;
    --open_count_;
    if (entry.kind != Log::hole) {
        const Word left = literal.form == StoreLiteral::mask ? literal.indices() & ~ruled_out : 0;
        const int earlier = left == 0 ? 0 : position_of_mask(entry.previous, left);
        slots_[slot_of(entry)] = {earlier == 0 ? 0 : static_cast<std::int64_t>(left), 0, true};
        move_slot(slot_of(entry), earlier);
    }
    store_.ticks += 30 + 5 * reasons_.size();
    for (const StoreLiteral& cause : reasons_)
        add(cause);
}

/// In descending order.
std::vector<int>& Analysis::needed_positions() {
    positions_.clear();
    for (const int position : marked_)
        if ((marks_[position] & needed) != 0)
            positions_.push_back(position);
    sort_unique(positions_, std::greater{});
    return positions_;
}

/// Stamps them too.
int Analysis::count_levels(std::span<const int> positions) {
    ++stamp_;
    return static_cast<int>(std::ranges::count_if(positions, [&](int position) {
        const int level = log_[position].level;
        return std::exchange(level_stamps_[level], stamp_) != stamp_ && level > unglued_;
    }));
}

const Analysis::Nogood& Analysis::of_dead_end(int base_level, int unglued) {
    unglued_ = unglued;
    start(base_level);
    justifier_.explain_dead_end(reasons_);
    if (log_.because.source == Log::clause)
        clauses_.note_use(log_.because.detail);
    for (const StoreLiteral& cause : reasons_)
        add(cause);
    nogood_.literals.clear();
    for (int position = log_.size();;) {
        if (open_count_ == 0) {
            // A propagator that runs late may blame only earlier levels.
            position = 0;
            for (const int one : marked_)
                position = marks_[one] != 0 ? std::max(position, one) : position;
            if (position == 0)
                break;
            level_start_ = log_.start_of(log_[position].level);
            open_count_ = static_cast<int>(
                std::count(marks_.data() + level_start_, marks_.data() + position + 1, needed));
        }
        while (marks_[position] == 0)
            --position;
        if (open_count_ == 1) {
            build_nogood(position);
            break;
        }
        resolve(position);
    }
    finish();
    return nogood_;
}

void Analysis::build_nogood(int asserted) {
    std::vector<int>& positions = needed_positions();
    for (const int position : positions)
        note_involved(log_[position], literal_at(position));
    count_levels(positions);
    std::erase_if(positions,
                  [&](int position) { return position != asserted && is_redundant(position); });

    // Two bounds that meet are one literal, which stands where the later of them does.
    std::size_t kept = 0;
    for (const int position : positions)
        marks_[position] = implied;
    for (const int position : positions) {
        if (marks_[position] != implied)
            continue;
        StoreLiteral literal = literal_at(position);
        const Slot* const bounds = &slots_[Log::slot(literal.variable)];
        const bool is_bound =
            literal.form == StoreLiteral::at_most || literal.form == StoreLiteral::at_least;
        if (is_bound && store_.has_bits(literal.variable) &&
            marks_[bounds[0].position] == implied && marks_[bounds[1].position] == implied &&
            bounds[0].operand + 2 == bounds[1].operand) {
            marks_[bounds[0].position] = marks_[bounds[1].position] = needed;
            literal = {bounds[0].operand + 1, literal.variable, StoreLiteral::not_equal};
        }
        nogood_.literals.push_back(literal);
        positions[kept++] = position;
    }
    positions.resize(kept);
    nogood_.level = kept > 1 ? log_[positions[1]].level : 0;
    nogood_.glue = std::max(count_levels(positions) - 1, 1);
}

std::vector<int> Analysis::decisions_against(const StoreLiteral& literal, int base_level) {
    start(base_level);
    level_start_ = justifier_.first;
    add(literal);
    std::vector<int> levels;
    for (int position = log_.size(); open_count_ > 0;) {
        while (marks_[--position] == 0) {
        }
        if (log_[position].source == Log::decision)
            levels.push_back(log_[position].level);
        resolve(position);
    }
    finish();
    return levels;
}

} // namespace nogood
