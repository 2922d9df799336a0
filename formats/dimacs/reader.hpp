#pragma once

#include "formats/read_problem.hpp"

namespace nogood {

/// What the DIMACS files of one problem have said beside their clauses.
struct DimacsNotes {
    std::size_t clause_count = 0;
    /// Atoms that are to be shown although their names start with `_`.
    std::vector<VariableId> underscored;
};

/// Adds a DIMACS CNF formula: an atom for each variable, then an axiom for each clause, both in
/// order. A clause is labelled by its number, which counts on from earlier files; it is a
/// `logical_or` of literals, or the one literal that it has.
///
/// Variable 7 is called `x7`, unless a comment `c 7 NAME` names it; NAME is spelled as by
/// `variable_text`, or is any other text. Lines `c p show 1 2 0` or `c ind 1 2 0` say which are
/// shown. Weights, multipliers, and the hypotheses and goals that `write_dimacs` keeps go to the
/// problem too.
void read_dimacs(const SourcePointer& source, Problem& problem, const WarningHandler& warn,
                 DimacsNotes& notes);

/// Once all the input has been read, unless it has its own list of what is shown.
void show_underscored(Problem& problem, const DimacsNotes& notes);

} // namespace nogood
