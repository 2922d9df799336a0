#pragma once

#include "literal_lists.hpp"
#include "minimal_core.hpp"
#include "oracle.hpp"

namespace nogood::sat {

/// Whether the clause is hard, or its group has not been dropped.
inline bool is_present(const GroupedClauses& grouped, const std::vector<GroupStatus>& statuses,
                       ClauseId clause) {
    const int group = grouped.groups[clause];
    return group == GroupedClauses::hard || statuses[group] != GroupStatus::dropped;
}

/// An assignment that violates just one group proves that every core needs it, and flipping an atom
/// of a violated clause often gives such a proof for another group (Belov and Marques-Silva,
/// "Accelerating MUS extraction with recursive model rotation"). Here the walk may also pass
/// through a violated hard clause, which lets it change a variable's value or go from premise to
/// premise.
class ModelRotation {
public:
    /// Both must outlive the rotation.
    ModelRotation(const GroupedClauses& grouped, std::vector<GroupStatus>& statuses);

    /// Starts from the oracle's model, which violates one group of those not dropped. Marks groups
    /// as needed.
    void rotate(const Oracle& oracle);

private:
    /// A violated clause whose literals are tried in turn, and the flip that led to it.
    struct Visit {
        ClauseId clause = 0;
        std::uint32_t next = 0;
        Literal flipped;
    };

    void load(const Oracle& oracle);
    void make_true(Literal literal);
    std::optional<ClauseId> next_clause();

    const GroupedClauses& grouped_;
    std::vector<GroupStatus>& statuses_;
    LiteralLists<ClauseId> occurrences_;
    std::vector<std::uint32_t> true_counts_;
    std::vector<ClauseId> violated_;
    std::vector<bool> visited_;
};

} // namespace nogood::sat
