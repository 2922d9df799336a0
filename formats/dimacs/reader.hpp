#pragma once

#include "formats/read_problem.hpp"

namespace nogood {

inline constexpr int max_dimacs_variables = 50'000'000;

/// Adds a DIMACS CNF formula: an atom for each variable, then an axiom for each clause, both in
/// order. A clause is labelled by its number from 1; it is a `logical_or` of literals, or the one
/// literal that it has.
///
/// Variable 7 is called `x7`, unless a comment `c 7 NAME` names it; NAME is spelled as by
/// `variable_text`, or is any other text. Lines `c p show 1 2 0` say which are shown.
void read_dimacs(const SourcePointer& source, Problem& problem, const WarningHandler& warn = {});

} // namespace nogood
