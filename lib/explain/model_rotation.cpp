#include "explain/model_rotation.hpp"

namespace nogood::sat {

ModelRotation::ModelRotation(const GroupedClauses& grouped, std::vector<GroupStatus>& statuses)
    : grouped_(grouped), statuses_(statuses),
      occurrences_(occurrences_in(grouped.clauses, [](ClauseId) { return true; })),
      true_counts_(grouped.clauses.size()) {}

void ModelRotation::load(const Oracle& oracle) {
    violated_.clear();
    visited_.assign(grouped_.clauses.size(), false);
    for (ClauseId clause = 0; clause < grouped_.clauses.size(); ++clause) {
        true_counts_[clause] = std::ranges::count_if(
            grouped_.clauses[clause], [&](Literal literal) { return oracle.is_true(literal); });
        if (true_counts_[clause] == 0 && is_present(grouped_, statuses_, clause))
            violated_.push_back(clause);
    }
}

void ModelRotation::make_true(Literal literal) {
    for (const ClauseId clause : occurrences_[literal])
        ++true_counts_[clause];
    std::erase_if(violated_, [&](ClauseId clause) { return true_counts_[clause] > 0; });
    for (const ClauseId clause : occurrences_[!literal])
        if (--true_counts_[clause] == 0 && is_present(grouped_, statuses_, clause))
            violated_.push_back(clause);
}

/// The clause to go on from, if the violated ones are of one group and the walk is new to them.
std::optional<ClauseId> ModelRotation::next_clause() {
    if (violated_.empty())
        return std::nullopt;
    const ClauseId clause = violated_.front();
    const int group = grouped_.groups[clause];
    const auto is_elsewhere = [&](ClauseId other) { return grouped_.groups[other] != group; };
    if (group == GroupedClauses::hard ? violated_.size() > 1
                                      : std::ranges::any_of(violated_, is_elsewhere))
        return std::nullopt;
    if (group != GroupedClauses::hard)
        statuses_[group] = GroupStatus::needed;
    if (visited_[clause])
        return std::nullopt;
    visited_[clause] = true;
    return clause;
}

void ModelRotation::rotate(const Oracle& oracle) {
    load(oracle);
    std::vector<Visit> path;
    if (const auto first = next_clause())
        path.push_back({*first});
    while (!path.empty()) {
        Visit& visit = path.back();
        const auto literals = grouped_.clauses[visit.clause];
        if (visit.next == literals.size()) {
            if (path.size() > 1)
                make_true(!visit.flipped);
            path.pop_back();
            continue;
        }
        const Literal literal = literals[visit.next++];
        make_true(literal);
        if (const auto clause = next_clause())
            path.push_back({*clause, 0, literal});
        else
            make_true(!literal);
    }
}

} // namespace nogood::sat
