#pragma once

#include "justification.hpp"

namespace nogood::tms {

/// Proves a literal that follows in steps from a few constraints each: Bogaerts, Gamba and Guns, "A
/// framework for step-wise explaining how to solve constraint satisfaction problems". A proof that
/// has to go by cases stays one step.
///
/// Adds a step for the literal and for each of its ancestors but the premises. The `steps` that are
/// there already stay, and no literal becomes its own ancestor.
void prove_in_short_steps(Theory& theory, const Literals& premises, Literal literal,
                          std::map<Literal, Justification>& steps);

} // namespace nogood::tms
