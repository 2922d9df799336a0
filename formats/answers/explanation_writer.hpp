#pragma once

#include "formats/answers/proof_writer.hpp"
#include "model/horn_check.hpp"

namespace nogood {

/// One line with its line end: `v a b`, or `{"explanation":["a","b"]}`.
std::string explanation_line(const Problem& problem, std::span<const VariableId> assumed,
                             bool json);

/// How a derivation reaches the goals. The conclusion is the goal if that is a single atom, and
/// else a step named `goal` that joins them.
WrittenProof proof_of_goals(const Problem& problem, const HornTheory& theory,
                            const Derivation& derivation);

} // namespace nogood
