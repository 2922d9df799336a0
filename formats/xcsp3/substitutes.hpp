#pragma once

#include "model/problem.hpp"

#include <optional>

namespace nogood::xcsp3 {

/// Restates what XCSP3 allows but ACE has not implemented: a division of negative numbers, a power,
/// a forbidden row with a star, an automaton that is not deterministic, and some comparisons of a
/// product, a quotient or a distance. Takes a problem in core
/// form, and gives nothing if it has none of these. Each new variable is a function of the others.
std::optional<Problem> with_substitutes(const Problem& core);

} // namespace nogood::xcsp3
