#pragma once

// Strong path consistency (Montanari, "Networks of constraints"), on one bit matrix that says which
// pairs of values go together.

#include "consistency/pair_relations.hpp"

namespace nogood::consistency {

/// Narrows an arc consistent network, and appends a table for each pair of variables that loses a
/// pair of the remaining values. False if a domain is wiped out.
bool enforce_path_consistency(const Problem& problem, PairRelations& network, SizeLimit& limit,
                              std::vector<Expression>& tables);

} // namespace nogood::consistency
