#pragma once

#include "clause_set.hpp"

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>

namespace CaDiCaL {
class Solver;
}

namespace nogood {

/// CaDiCaL, incrementally. A literal is a variable from 1 up, or its negative.
class SatSolver {
public:
    enum class Result { satisfiable, unsatisfiable, unknown };

    SatSolver();
    ~SatSolver();

    /// One of CaDiCaL's own options; only before the first clause.
    void set_option(const char* name, int value);

    int new_variable() { return ++variable_count_; }
    int variable_count() const { return variable_count_; }
    void add_clause(std::span<const int> literals);
    void add_clause(std::initializer_list<int> literals) {
        add_clause(std::span(literals.begin(), literals.size()));
    }
    /// Adds the clauses that the set has gained since the last call; its atoms are the variables.
    void catch_up(const sat::ClauseSet& clauses);
    /// A clause that holds for the next `solve` only.
    void constrain(std::span<const int> literals);

    /// `unknown` only at the limit.
    Result solve(std::span<const int> assumptions = {}, std::optional<int> conflict_limit = {});
    /// After `satisfiable`, until the next change.
    bool is_true(int literal) const;
    /// After `unsatisfiable`: whether the refutation used this assumption.
    bool is_in_core(int assumption) const;
    /// The clauses learned so far, which is about the number of conflicts.
    std::uint64_t conflicts() const;

private:
    struct LearnedCount;

    std::unique_ptr<LearnedCount> learned_;
    std::unique_ptr<CaDiCaL::Solver> solver_;
    int variable_count_ = 0;
    sat::ClauseId caught_up_ = 0;
};

} // namespace nogood
