#pragma once

#include "encode/clauses/cnf_builder.hpp"

namespace nogood {

/// Hands formulas of `problem` to the compact encoder, and ties its literals to the builder's.
void add_compact_clauses(const Problem& problem, const std::vector<Expression>& formulas,
                         CnfBuilder& builder, const SizeLimit& limit);

} // namespace nogood
