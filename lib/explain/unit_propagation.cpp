#include "explain/unit_propagation.hpp"

#include <array>

namespace nogood::sat {

inline void UnitPropagation::label(Literal literal, ClauseId reason) {
    if (holds(literal))
        return;
    states_[literal.code] = State::queued;
    reasons_[literal.code] = reason;
    trail_.push_back(literal);
    if (holds(!literal))
        clashes_.push_back(literal);
}

void UnitPropagation::spread(Literal literal) {
    states_[literal.code] = State::propagated;
    const auto implications = implications_[literal];
    const auto shortened = shortened_[literal];
    work_ += 1 + implications.size() + shortened.size();
    for (const Implication& implication : implications)
        label(implication.consequence, implication.clause);
    for (const ClauseId clause : shortened) {
        Remainder& remainder = remainders_[clause];
        remainder.codes ^= (!literal).code;
        if (--remainder.count == 1)
            label({remainder.codes}, clause);
    }
}

void UnitPropagation::unlabel(Literal literal) {
    if (is_propagated(literal))
        for (const ClauseId clause : shortened_[literal]) {
            remainders_[clause].codes ^= (!literal).code;
            ++remainders_[clause].count;
        }
    states_[literal.code] = State::unlabelled;
}

/// A clause that is false outright labels its first literal, which then clashes.
void UnitPropagation::fire(ClauseId clause) {
    const auto literals = clauses_[clause];
    if (literals.empty()) {
        empty_clause_ = empty_clause_.value_or(clause);
    } else if (literals.size() == 2) {
        for (const int side : {0, 1})
            if (is_propagated(!literals[side]))
                label(literals[1 - side], clause);
    } else if (const Remainder remainder = remainders_[clause]; remainder.count <= 1) {
        label(remainder.count == 1 ? Literal{remainder.codes} : literals[0], clause);
    }
}

void UnitPropagation::attach(ClauseId clause) {
    const auto literals = clauses_[clause];
    if (literals.size() == 2) {
        implications_.add(!literals[0], {literals[1], clause});
        implications_.add(!literals[1], {literals[0], clause});
        return;
    }
    for (const Literal literal : literals) {
        shortened_.add(!literal, clause);
        if (!is_propagated(!literal)) {
            ++remainders_[clause].count;
            remainders_[clause].codes ^= literal.code;
        }
    }
}

void UnitPropagation::catch_up() {
    const std::size_t codes = clauses_.code_count();
    const ClauseId first = remainders_.size();
    if (first == clauses_.size() && states_.size() == codes)
        return;
    implications_.resize(codes);
    shortened_.resize(codes);
    states_.resize(codes);
    reasons_.resize(codes);
    seen_.resize(codes);
    remainders_.resize(clauses_.size());
    if (first == 0) {
        for (ClauseId clause = 0; clause < clauses_.size(); ++clause)
            for (const Literal literal : clauses_[clause])
                clauses_[clause].size() == 2 ? implications_.announce(!literal)
                                             : shortened_.announce(!literal);
        implications_.lay_out();
        shortened_.lay_out();
    }
    for (ClauseId clause = first; clause < clauses_.size(); ++clause) {
        attach(clause);
        fire(clause);
    }
}

bool UnitPropagation::propagate() {
    catch_up();
    while (next_ < trail_.size() && !is_contradictory())
        if (const Literal literal = trail_[next_++]; states_[literal.code] == State::queued)
            spread(literal);
    return !is_contradictory();
}

void UnitPropagation::assume(Literal literal) {
    catch_up();
    if (literal == !contradiction)
        return;
    label(literal, assumed);
    if (levels_.empty())
        reasons_[literal.code] = assumed; // so that it outlasts the support it had
}

void UnitPropagation::retract(Literals lost) {
    catch_up();
    std::erase_if(lost, [&](Literal one) { return !holds(one) || reason(one) != assumed; });
    std::vector<ClauseId> reopened;
    const auto lose = [&](Literal dependent, ClauseId clause) {
        if (!holds(dependent) || reason(dependent) != clause)
            return;
        reasons_[dependent.code] = assumed; // no second path finds it
        lost.push_back(dependent);
    };
    for (std::size_t index = 0; index < lost.size(); ++index) {
        const Literal gone = lost[index];
        work_ += 1 + implications_[gone].size() + shortened_[gone].size();
        if (is_propagated(gone)) {
            for (const Implication& implication : implications_[gone])
                lose(implication.consequence, implication.clause);
            for (const ClauseId clause : shortened_[gone]) {
                if (remainders_[clause].count == 1)
                    lose({remainders_[clause].codes}, clause);
                if (remainders_[clause].count == 0 && clauses_[clause][0] != !gone) {
                    lose(clauses_[clause][0], clause);
                    reopened.push_back(clause);
                }
            }
        }
        unlabel(gone);
    }
    // Only now that every dependent label has gone is new support sure not to be circular.
    for (const Literal gone : lost) {
        work_ += implications_[!gone].size() + shortened_[!gone].size();
        for (const Implication& contrary : implications_[!gone])
            if (is_propagated(!contrary.consequence))
                label(gone, contrary.clause);
        for (const ClauseId clause : shortened_[!gone])
            if (remainders_[clause].count <= 1)
                fire(clause);
    }
    for (const ClauseId clause : reopened)
        fire(clause);
    drop_stale_clashes();
}

void UnitPropagation::drop_stale_clashes() {
    while (!clashes_.empty() && !(holds(clash()) && holds(!clash())))
        clashes_.pop_back();
}

void UnitPropagation::open_level() {
    propagate();
    levels_.push_back({trail_.size(), clauses_.size()});
}

bool UnitPropagation::push(Literal literal) {
    open_level();
    assume(literal);
    return propagate();
}

void UnitPropagation::close_levels(std::size_t kept) {
    if (kept >= levels_.size())
        return;
    const Level level = levels_[kept];
    levels_.resize(kept);
    for (std::size_t index = level.trail_size; index < trail_.size(); ++index)
        unlabel(trail_[index]);
    trail_.resize(level.trail_size);
    next_ = std::min(next_, trail_.size());
    drop_stale_clashes();
    // What a clause added since then implies may rest on the levels that stay.
    for (ClauseId clause = level.clause_count; clause < remainders_.size(); ++clause)
        fire(clause);
}

void UnitPropagation::forget_trail() {
    if (2 * next_ < trail_.size())
        return; // moving a long queue each time would be quadratic
    trail_.erase(trail_.begin(), trail_.begin() + next_);
    next_ = 0;
}

Literals UnitPropagation::blamed_premises() {
    return empty_clause_ ? Literals{} : premises_behind(std::array{clash(), !clash()});
}

Literals UnitPropagation::premises_behind(std::span<const Literal> literals) {
    Literals reached;
    Literals blamed;
    const auto reach = [&](Literal literal) {
        if (!seen_[literal.code])
            reached.push_back(literal);
        seen_[literal.code] = true;
    };
    std::ranges::for_each(literals, reach);
    for (std::size_t index = 0; index < reached.size(); ++index) {
        const Literal literal = reached[index];
        if (reason(literal) == assumed)
            blamed.push_back(literal);
        else
            for (const Literal other : clauses_[reason(literal)])
                if (other != literal)
                    reach(!other);
    }
    for (const Literal literal : reached)
        seen_[literal.code] = false;
    return blamed;
}

Literals UnitPropagation::premises() const {
    const auto is_premise = [&](Literal literal) {
        return holds(literal) && reason(literal) == assumed;
    };
    const auto stacked =
        std::span(trail_).subspan(levels_.empty() ? trail_.size() : levels_[0].trail_size);
    std::vector<bool> is_stacked(states_.size());
    for (const Literal literal : stacked)
        is_stacked[literal.code] = true;
    Literals found;
    for (std::uint32_t code = 0; code < states_.size(); ++code)
        if (is_premise({code}) && !is_stacked[code])
            found.push_back({code});
    std::ranges::copy_if(stacked, std::back_inserter(found), is_premise);
    return found;
}

} // namespace nogood::sat
