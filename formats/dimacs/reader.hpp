#pragma once

#include "formats/read_problem.hpp"

namespace nogood {

inline constexpr int max_dimacs_variables = 50'000'000;

/// Adds a DIMACS CNF formula: an atom for each variable, then an axiom for each clause, both in
/// order. A clause is labelled by its number, which counts on from `earlier_clauses`; it is a
/// `logical_or` of literals, or the one literal that it has. Returns the number of clauses.
///
/// Variable 7 is called `x7`, unless a comment `c 7 NAME` names it; NAME is spelled as by
/// `variable_text`, or is any other text. Lines `c p show 1 2 0` say which are shown.
std::size_t read_dimacs(const SourcePointer& source, Problem& problem,
                        const WarningHandler& warn = {}, std::size_t earlier_clauses = 0);

} // namespace nogood
