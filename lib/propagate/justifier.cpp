#include "propagate/justifier.hpp"

namespace nogood {

StoreLiteral Justifier::refuted_by(const Log::Entry& entry) const {
    const VariableId x = entry.variable;
    if (store_.is_small(x))
        return StoreLiteral::within(x, entry.gone());
    if (entry.kind == Log::hole)
        return {entry.before, x, StoreLiteral::equal};
    return entry.kind == Log::lower ? StoreLiteral{entry.after - 1, x, StoreLiteral::at_most}
                                    : StoreLiteral{entry.after + 1, x, StoreLiteral::at_least};
}

Word Justifier::explain(int position, const StoreLiteral& literal,
                        std::vector<StoreLiteral>& reason) {
    const Log::Entry& entry = store_.log[position];
    const VariableId x = entry.variable;
    if (entry.source == Log::gap) {
        const int step = entry.kind == Log::lower ? 1 : -1;
        reason.push_back({entry.before - step, x, literal.form});
        for (std::int64_t index = entry.before;
             store_.has_bits(x) && index != literal.operand + step; index += step)
            reason.push_back({index, x, StoreLiteral::equal});
        return 0;
    }
    if (entry.source != Log::clause)
        return ask(entry, position, literal, reason);
    const auto literals = clauses_.literals_of(entry.detail);
    // Only a clause of two may have the implied literal second.
    const bool is_second = literals[0].variable != x;
    if (is_second)
        reason.push_back(literals[0]);
    else if (literals.size() > 2 || literals[1].variable != x ||
             literals[1].operand != literals[0].operand ||
             literals[1].form != literals[0].form) // else it is one literal, watched twice
        reason.insert(reason.end(), literals.begin() + 1, literals.end());
    if (entry.is_removal)
        reason.push_back({entry.before + (entry.kind == Log::lower ? -1 : 1), x, literal.form});
    return ~literals[is_second ? 1 : 0].indices();
}

Word Justifier::ask(const Log::Entry& entry, int position, const StoreLiteral& literal,
                    std::vector<StoreLiteral>& reason) {
    const VariableId x = entry.variable;
    const bool is_small = store_.is_small(x);
    Word ruled_out = literal.indices() & entry.gone();
    Reason::Goal goal{x, entry.kind};
    if (entry.is_removal) {
        reason.push_back({entry.before + (entry.kind == Log::lower ? -1 : 1), x, literal.form});
        goal = {x, Log::values, 0, entry.before};
    } else if (entry.kind == Log::lower) {
        goal.bound = store_.value_at(x, is_small ? highest_bit(ruled_out) : literal.operand) + 1;
        ruled_out = is_small ? low_bits(highest_bit(ruled_out) + 1) : 0;
    } else if (entry.kind == Log::upper) {
        goal.bound = store_.value_at(x, is_small ? lowest_bit(ruled_out) : literal.operand) - 1;
        ruled_out = is_small ? ~low_bits(lowest_bit(ruled_out)) : 0;
    } else {
        goal = {x, Log::values, 0, is_small ? static_cast<std::int64_t>(ruled_out) : entry.before};
    }
    Reason answer(store_, first, position, entry.detail, goal, reason);
    if (entry.source == Log::exclusion)
        answer.domain_of(entry.detail);
    else
        entry.by->explain(answer);
    store_.ticks += 30 + answer.work;
    return ruled_out;
}

void Justifier::explain_dead_end(std::vector<StoreLiteral>& reason) {
    const Log& log = store_.log;
    const Log::Entry& refused = log.refused;
    if (log.because.source == Log::clause) {
        const auto literals = clauses_.failed(store_);
        reason.insert(reason.end(), literals.begin(), literals.end());
    } else if (refused.variable < 0) {
        Reason answer(store_, first, log.size(), log.because.detail, {}, reason);
        log.because.by->explain(answer);
        store_.ticks += answer.work;
    } else {
        // What was left of the domain was ruled out, and all else was gone before.
        const VariableId x = refused.variable;
        const std::int64_t end = refused.before;
        const StoreLiteral left =
            store_.is_small(x)           ? StoreLiteral::within(x, refused.gone())
            : refused.kind == Log::lower ? StoreLiteral{end, x, StoreLiteral::at_most}
            : refused.kind == Log::upper ? StoreLiteral{end, x, StoreLiteral::at_least}
                                         : StoreLiteral{end, x, StoreLiteral::equal};
        const Word ruled_out = ask(refused, log.size(), left, reason);
        reason.push_back(store_.is_small(x) ? StoreLiteral::within(x, ~ruled_out) : !left);
    }
}

} // namespace nogood
