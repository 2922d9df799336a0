#pragma once

// The translations to clauses of McAllester, "Truth maintenance", for constraints of any arity.
// Every value has a named atom, so that the clauses can be read, explained and decoded. Clauses
// that only a SAT solver sees come from `cnf/clause_encoder.hpp`, which need not list the values.

#include "encode/size_limit.hpp"

namespace nogood {

/// In each style a variable has an atom `x=3` for each value, of which exactly one holds. An atom
/// stays itself, a constraint that is a clause stays one, and one on a few atoms gives its prime
/// implicates. A formula too wide to take whole is split at its connectives, and `all_different`
/// into pairs. The names of helper atoms start with `_`.
enum class ClauseStyle {
    /// A value implies one of its supports; beyond two variables, a support is an atom for a row
    /// (Bacchus, "GAC via unit propagation"). Unit propagation is arc consistency.
    positive,
    /// A clause against each forbidden pair; beyond two variables, against each forbidden prefix.
    negative,
    /// Whichever is shorter, for a SAT solver. Constraints that are too wide for both go to the
    /// compact encoder together. The widest of them counts as the origin of all those clauses.
    shortest,
};

struct ClauseOrigin {
    enum class Kind {
        domain,     ///< `index` is a variable of the original
        constraint, ///< `index` is a constraint of the original
    };

    Kind kind = Kind::constraint;
    std::size_t index = 0;
};

/// Clauses as numbers, which take far less room than expressions.
struct Cnf {
    /// The atoms, with what `carry_questions` carries and what is shown restated over them.
    Problem atoms;
    /// Atom `a` is `a + 1` and its negation `-(a + 1)`; a 0 ends each clause.
    std::vector<int> literals;
    /// One for each clause.
    std::vector<ClauseOrigin> origins;
    /// For each original variable, the literal that says that it has each value of its domain, in
    /// ascending order.
    std::vector<std::vector<int>> value_literals;
};

/// Throws `OverSizeLimit`.
Cnf to_cnf(const Problem& problem, ClauseStyle style, SizeLimit limit = SizeLimit());

/// A problem with the atoms, and one constraint for each clause, in order. A clause of one literal
/// is that literal, and any other is a `logical_or`. Each has the label and place of the constraint
/// of `original` that it came from. The clauses of a goal are goals.
Problem clause_problem(const Cnf& cnf, const Problem& original);

} // namespace nogood
