#pragma once

#include "deletion.hpp"
#include "model/statistics.hpp"
#include "sat/clause_set.hpp"

namespace nogood::sat {

/// Clauses that can be left out, a group at a time.
struct GroupedClauses {
    /// The group of a clause that always stays.
    static constexpr int hard = -1;

    ClauseSet clauses;
    /// For each clause; groups count from 0.
    std::vector<int> groups;

    void add(std::span<const Literal> literals, int group) {
        clauses.add(literals);
        groups.resize(clauses.size(), group);
    }
};

/// Groups, ascending, that contradict the hard clauses, though no proper subset of them does; or
/// nothing if all the clauses have a model.
std::optional<std::vector<int>> minimal_core(const GroupedClauses& grouped,
                                             const CoreListener& on_core = {},
                                             Statistics* statistics = nullptr);

} // namespace nogood::sat
