#pragma once

#include "encode/clauses.hpp"

namespace nogood {

using NumberedClause = std::vector<int>;

/// Numbers the atoms of a problem's values, and collects clauses over them within a size limit.
/// Names take far more room and time than numbers, so they are made last, once nothing can be
/// refused.
class CnfBuilder {
public:
    /// Up to `pairwise_limit` values, "at most one" is said of each pair. The problem and the limit
    /// must outlive the builder.
    CnfBuilder(const Problem& problem, SizeLimit& limit, std::size_t pairwise_limit);

    /// The clauses from now on come from this constraint.
    void start_constraint(std::size_t index);
    void add(const NumberedClause& clause);
    /// A clause that was in the input, and so costs nothing.
    void add_given(const NumberedClause& clause);
    int new_helper() { return ++atom_count_; }

    /// The number of a variable that is an atom.
    int atom(VariableId variable) const { return atom_numbers_[variable]; }
    const std::vector<Value>& values(VariableId variable) const { return values_[variable]; }
    /// The position of one of the variable's values among them all.
    std::size_t rank(VariableId variable, Value value) const;
    const std::vector<int>& literals(VariableId variable) const {
        return cnf_.value_literals[variable];
    }
    int literal(VariableId variable, Value value) const {
        return literals(variable)[rank(variable, value)];
    }

    Cnf finish();

private:
    int number_atom(VariableId atom);
    void number_values(VariableId variable);
    void state_domain(VariableId variable, std::size_t pairwise_limit);

    const Problem& problem_;
    SizeLimit& limit_;
    Cnf cnf_;
    std::vector<std::vector<Value>> values_;
    std::vector<int> atom_numbers_; // by variable; 0 unless it is an atom
    bool has_value_atoms_;
    ClauseOrigin origin_;
    int atom_count_ = 0;
};

} // namespace nogood
