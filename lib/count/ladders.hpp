#pragma once

#include "count/min_fill.hpp"
#include "count/subject.hpp"

namespace nogood::count {

/// Until it is satisfied, a long clause ties together all the subtrees that it has literals in.
/// This cuts it into a piece for each. A new variable between two pieces says whether a literal
/// before it holds, so the count stays, and a search that sets it can take the subtrees apart.
///
/// Returns, for each new variable, the position that it is to be set before. The clause must have
/// no hidden variable.
std::vector<int> cut_into_ladder(std::size_t clause, const Decomposition& tree, Subject& subject);

} // namespace nogood::count
