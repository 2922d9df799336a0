#include "explain/minimal_core.hpp"

#include "explain/model_rotation.hpp"

namespace nogood::sat {
namespace {

/// Which clauses can still be in a refutation. A clause of a dropped group cannot. Nor can one with
/// a literal whose negation is in none of the clauses left.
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
    const std::vector<bool> is_relevant = relevant_clauses(whole, statuses);
    Literals renamed;
    for (ClauseId clause = 0; clause < whole.clauses.size(); ++clause) {
        if (!is_relevant[clause])
            continue;
        renamed.clear();
        std::ranges::transform(whole.clauses[clause], std::back_inserter(renamed), rename);
        part.add(renamed, whole.groups[clause]);
    }
    return part;
}

/// The part that is left of the clauses, on an oracle.
class SelectedClauses final : public SelectedGroups {
public:
    SelectedClauses(const GroupedClauses& whole, std::vector<GroupStatus>& statuses,
                    Statistics* statistics)
        : part_(remaining_part(whole, statuses)), statuses_(statuses),
          clauses_(part_.clauses.atom_count()), selectors_(statuses.size(), !contradiction),
          oracle_(clauses_, statistics) {
        for (const int group : part_.groups)
            if (group != GroupedClauses::hard && statuses[group] == GroupStatus::undecided &&
                selectors_[group] == !contradiction)
                selectors_[group] = clauses_.new_atom();
        for (int group = 0; group < std::ssize(statuses); ++group)
            if (statuses[group] == GroupStatus::undecided && selectors_[group] == !contradiction)
                statuses[group] = GroupStatus::dropped; // it has no relevant clause
        Literals guarded;
        for (ClauseId clause = 0; clause < part_.clauses.size(); ++clause) {
            guarded.assign(part_.clauses[clause].begin(), part_.clauses[clause].end());
            if (part_.groups[clause] != GroupedClauses::hard)
                guarded.push_back(!selectors_[part_.groups[clause]]);
            clauses_.add(guarded);
        }
    }

    bool refute(std::vector<int>& kept, std::span<const int> /*left_out*/) override {
        Literals assumptions(kept.size());
        std::ranges::transform(kept, assumptions.begin(), [&](int one) { return selectors_[one]; });
        if (oracle_.solve(assumptions))
            return false;
        std::vector<bool> is_used(clauses_.atom_count() + 1);
        for (const Literal literal : oracle_.core())
            is_used[literal.atom()] = true;
        std::erase_if(kept, [&](int group) { return !is_used[selectors_[group].atom()]; });
        return true;
    }

    void rotate() override {
        (rotation_ ? *rotation_ : rotation_.emplace(part_, statuses_)).rotate(oracle_);
    }

    void settle(int group, bool is_needed) override {
        clauses_.add({is_needed ? selectors_[group] : !selectors_[group]});
    }

private:
    GroupedClauses part_;
    std::vector<GroupStatus>& statuses_;
    ClauseSet clauses_;
    Literals selectors_;
    Oracle oracle_;
    std::optional<ModelRotation> rotation_;
};

} // namespace

std::optional<std::vector<int>> minimal_core(const GroupedClauses& grouped,
                                             const CoreListener& on_core, Statistics* statistics) {
    std::vector<GroupStatus> statuses;
    for (const int group : grouped.groups)
        if (group != GroupedClauses::hard) {
            if (group >= std::ssize(statuses))
                statuses.resize(group + 1, GroupStatus::dropped);
            statuses[group] = GroupStatus::undecided;
        }
    return shrink_by_deletion(
        statuses, [&] { return std::make_unique<SelectedClauses>(grouped, statuses, statistics); },
        on_core);
}

} // namespace nogood::sat
