// Drops the literals of a nogood that the others imply: Sörensson and Biere, "Minimizing learned
// clauses".

#include "search/learning/analysis.hpp"

namespace nogood {

bool Analysis::is_redundant(int position) {
    const Log::Entry& entry = log_[position];
    if (!store_.is_small(entry.variable))
        return is_implied(position, 0);
    const Word mask = literal_at(position).indices();
    for (; position != 0; position = position_of_mask(log_[position].previous, mask))
        if (!is_implied(position, 0))
            return false;
    return true;
}

/// Whether all that the entry did follows from the earlier literals of the nogood.
bool Analysis::is_implied(int position, int depth) {
    constexpr int max_depth = 50;
    if ((marks_[position] & (implied | not_implied)) != 0)
        return (marks_[position] & implied) != 0;
    const Log::Entry& entry = log_[position];
    // A propagator's reason is too slow to get just for this.
    if (entry.source == Log::decision || entry.source == Log::explainer ||
        level_stamps_[entry.level] != stamp_ || depth > max_depth)
        return false;
    const std::size_t start = reasons_.size();
    justifier_.explain(position, justifier_.refuted_by(entry), reasons_);
    bool follows = true;
    for (std::size_t next = start; follows && next < reasons_.size(); ++next) {
        store_.ticks += 5;
        follows = is_implied(reasons_[next], position, depth + 1);
    }
    reasons_.resize(start);
    marks_[position] |= follows ? implied : not_implied;
    marked_.push_back(position);
    return follows;
}

/// Whether it follows that the literal was false `before` a position.
bool Analysis::is_implied(StoreLiteral literal, int before, int depth) {
    const VariableId x = literal.variable;
    if (literal.form == StoreLiteral::mask) {
        const Word open = literal.indices() & ~static_cast<Word>(slots_[Log::slot(x)].operand);
        for (int position = open == 0 ? 0 : position_of_mask(log_.latest(Log::slot(x)), open);
             position != 0; position = position_of_mask(log_[position].previous, open))
            if (!is_implied(position, depth))
                return false;
        return true;
    }
    if (literal.form == StoreLiteral::not_equal)
        return is_implied({literal.operand - 1, x, StoreLiteral::at_most}, before, depth) &&
               is_implied({literal.operand + 1, x, StoreLiteral::at_least}, before, depth);
    if (literal.form == StoreLiteral::equal) {
        const int position = store_.hole_position(x, literal.operand);
        if (position == Log::no_hole)
            return is_implied(bound_past(literal), before, depth);
        return position < justifier_.first || (marks_[position] & needed) != 0 ||
               is_implied(position, depth);
    }
    // A later bound of the nogood may itself be dropped because of this one.
    const bool is_lower = literal.form == StoreLiteral::at_most;
    const Slot& slot = slots_[Log::slot(x, !is_lower)];
    if (slot.position != 0 && (slot.position < before || slot.position >= level_start_) &&
        (is_lower ? slot.operand >= literal.operand : slot.operand <= literal.operand))
        return true;
    const int position = position_of_bound(literal);
    return position == 0 || is_implied(position, depth);
}

} // namespace nogood
