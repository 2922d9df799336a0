#pragma once

#include "encode/clauses/cnf_builder.hpp"
#include "encode/tabulate.hpp"

namespace nogood {

/// The ways to turn one formula, taken whole, into clauses. No domain of its scope is empty.
class ConstraintClauses {
public:
    ConstraintClauses(const Problem& problem, CnfBuilder& builder, SizeLimit& limit)
        : problem_(problem), builder_(builder), limit_(limit), tabulator_(problem, limit) {}

    static constexpr std::size_t most_atoms = 6;
    /// For a formula on at most `most_atoms` atoms.
    void prime_implicates(const Expression& formula);
    /// For a formula on two variables.
    void pair(const Expression& formula, ClauseStyle style);
    /// An atom for each allowed row.
    void supporting_rows(const Expression& formula);
    /// Clauses against what is forbidden, each of which starts with `unless`.
    void exclude(const Expression& formula, const NumberedClause& unless = {});
    /// The same against what is allowed.
    void exclude_opposite(const Expression& formula, const NumberedClause& unless);

private:
    void exclude_boxes(const Expression& formula, const NumberedClause& unless);
    void exclude_listed(const Expression& table, const NumberedClause& unless);
    void exclude_unlisted(const Expression& table, const NumberedClause& unless);

    const Problem& problem_;
    CnfBuilder& builder_;
    SizeLimit& limit_;
    Tabulator tabulator_;
};

} // namespace nogood
