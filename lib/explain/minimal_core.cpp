// Deletion with clause-set refinement and model rotation (Marques-Silva and Lynce, "On improving
// MUS extraction algorithms"). Whenever the core has halved, the work starts afresh on it alone.

#include "explain/minimal_core.hpp"

#include "explain/model_rotation.hpp"

namespace nogood::sat {
namespace {

/// Which clauses can still be in a refutation. Those of dropped groups cannot, nor one with a
/// literal whose negation is in no other that can.
std::vector<bool> relevant_clauses(const GroupedClauses& whole,
                                   const std::vector<GroupStatus>& statuses) {
    const ClauseSet& clauses = whole.clauses;
    const auto is_kept = [&](ClauseId clause) { return is_present(whole, statuses, clause); };
    std::vector<bool> is_relevant(clauses.size());
    for (ClauseId clause = 0; clause < clauses.size(); ++clause)
        is_relevant[clause] = is_kept(clause);
    const LiteralLists<ClauseId> occurrences = occurrences_in(clauses, is_kept);
    std::vector<std::uint32_t> counts(clauses.code_count());
    Literals pure;
    for (std::uint32_t code = 0; code < counts.size(); ++code) {
        counts[code] = occurrences[{code}].size();
        if (counts[code] == 0)
            pure.push_back(!Literal{code});
    }
    for (std::size_t next = 0; next < pure.size(); ++next)
        for (const ClauseId clause : occurrences[pure[next]]) {
            if (!is_relevant[clause])
                continue;
            is_relevant[clause] = false;
            for (const Literal literal : clauses[clause])
                if (--counts[literal.code] == 0)
                    pure.push_back(!literal);
        }
    for (const Lemma& lemma : clauses.lemmas())
        if (is_kept(lemma.source))
            is_relevant[lemma.source] = true;
    return is_relevant;
}

/// The relevant clauses, with atoms numbered anew.
GroupedClauses remaining_part(const GroupedClauses& whole,
                              const std::vector<GroupStatus>& statuses) {
    GroupedClauses part;
    std::vector<std::uint32_t> atoms(whole.clauses.atom_count() + 1);
    const auto rename = [&](Literal literal) {
        std::uint32_t& atom = atoms[literal.atom()];
        if (atom == 0)
            atom = part.clauses.new_atom().atom();
        return Literal::of(atom, literal.is_positive());
    };
    const std::vector<Lemma>& lemmas = whole.clauses.lemmas();
    auto lemma = lemmas.begin();
    const std::vector<bool> is_relevant = relevant_clauses(whole, statuses);
    Literals renamed;
    for (ClauseId clause = 0; clause < whole.clauses.size(); ++clause) {
        if (!is_relevant[clause])
            continue;
        for (; lemma != lemmas.end() && lemma->source <= clause; ++lemma)
            if (lemma->source == clause) {
                Lemma kept = *lemma;
                kept.source = part.clauses.size();
                for (auto& row : kept.rows)
                    for (Lemma::Cell& cell : row)
                        cell.literal = rename(cell.literal);
                part.clauses.note(std::move(kept));
            }
        renamed.clear();
        std::ranges::transform(whole.clauses[clause], std::back_inserter(renamed), rename);
        part.add(renamed, whole.groups[clause]);
    }
    return part;
}

/// One solver's worth of the deletion loop. An undecided group is switched on by a selector.
class DeletionRound {
public:
    DeletionRound(const GroupedClauses& grouped, std::vector<GroupStatus>& statuses)
        : grouped_(grouped), statuses_(statuses), clauses_(grouped.clauses.atom_count()),
          selectors_(statuses.size(), !contradiction), oracle_(clauses_) {
        for (const int group : grouped.groups)
            if (group != GroupedClauses::hard && statuses[group] == GroupStatus::undecided &&
                selectors_[group] == !contradiction) {
                selectors_[group] = clauses_.new_atom();
                undecided_.push_back(group);
            }
        for (int group = 0; group < std::ssize(statuses); ++group)
            if (statuses[group] == GroupStatus::undecided && selectors_[group] == !contradiction)
                statuses[group] = GroupStatus::dropped; // it has no relevant clause
        Literals guarded;
        for (ClauseId clause = 0; clause < grouped.clauses.size(); ++clause) {
            guarded.assign(grouped.clauses[clause].begin(), grouped.clauses[clause].end());
            if (grouped.groups[clause] != GroupedClauses::hard)
                guarded.push_back(!selectors_[grouped.groups[clause]]);
            clauses_.add(guarded);
        }
        for (Lemma lemma : grouped.clauses.lemmas()) {
            if (const int group = grouped.groups[lemma.source]; group != GroupedClauses::hard)
                lemma.condition = selectors_[group];
            clauses_.note(std::move(lemma));
        }
    }

    /// Whether the undecided groups contradict the needed ones; if so, drops those not used.
    bool refute() {
        Literals assumptions;
        for (const int group : undecided_)
            assumptions.push_back(selectors_[group]);
        if (oracle_.solve(assumptions))
            return false;
        std::vector<bool> is_used(clauses_.atom_count() + 1);
        for (const Literal literal : oracle_.core())
            is_used[literal.atom()] = true;
        for (const int group : undecided_)
            if (!is_used[selectors_[group].atom()])
                drop(group);
        forget_decided();
        return true;
    }

    /// Returns true when all groups are decided, and false when half of them are dropped.
    bool shrink() {
        const std::size_t enough = std::max<std::size_t>(undecided_.size() / 2, 50);
        ModelRotation rotation(grouped_, statuses_);
        while (!undecided_.empty() && dropped_ < enough) {
            const int group = undecided_.back();
            undecided_.pop_back();
            if (refute()) {
                drop(group);
                continue;
            }
            for (const int needed : rotation.rotate(oracle_))
                clauses_.add({selectors_[needed]});
            forget_decided();
        }
        return undecided_.empty();
    }

private:
    void drop(int group) {
        statuses_[group] = GroupStatus::dropped;
        clauses_.add({!selectors_[group]});
        ++dropped_;
    }

    void forget_decided() {
        std::erase_if(undecided_,
                      [&](int group) { return statuses_[group] != GroupStatus::undecided; });
    }

    const GroupedClauses& grouped_;
    std::vector<GroupStatus>& statuses_;
    ClauseSet clauses_;
    Literals selectors_;
    Oracle oracle_;
    std::vector<int> undecided_;
    std::size_t dropped_ = 0;
};

} // namespace

std::optional<std::vector<int>> minimal_core(const GroupedClauses& grouped) {
    std::vector<GroupStatus> statuses;
    for (const int group : grouped.groups)
        if (group != GroupedClauses::hard) {
            if (group >= std::ssize(statuses))
                statuses.resize(group + 1, GroupStatus::dropped);
            statuses[group] = GroupStatus::undecided;
        }
    if (const GroupedClauses part = remaining_part(grouped, statuses);
        !DeletionRound(part, statuses).refute())
        return std::nullopt;
    for (bool done = false; !done;) {
        const GroupedClauses part = remaining_part(grouped, statuses);
        done = DeletionRound(part, statuses).shrink();
    }
    std::vector<int> core;
    for (int group = 0; group < std::ssize(statuses); ++group)
        if (statuses[group] == GroupStatus::needed)
            core.push_back(group);
    return core;
}

} // namespace nogood::sat
