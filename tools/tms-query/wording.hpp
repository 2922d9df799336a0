#pragma once

// The engine's literals, constraints and proofs in the user's own names.

#include "formats/answers/proof_writer.hpp"
#include "formats/names.hpp"
#include "tms/proof.hpp"

namespace nogood {

std::string literal_text(const tms::Theory& theory, tms::Literal literal);
/// In the order of their variables.
std::vector<std::string> literal_texts(const tms::Theory& theory, tms::Literals literals);

/// By label, or else by `FILE:LINE`; each name once.
std::vector<std::string> constraint_texts(const Problem& problem,
                                          const std::vector<std::size_t>& constraints,
                                          tms::Grouping grouping, Quoting quoting);

WrittenProof spell_proof(const tms::Theory& theory, const tms::Proof& proof, Quoting quoting);

} // namespace nogood
