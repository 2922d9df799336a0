#pragma once

#include "abduce/search.hpp"

namespace nogood::abduce {

/// Whether the theory has few hypotheses under many layered rules. No bound is strong there, so
/// what counts is how little a node of the tree costs.
bool suits_lockstep_search(const AndOrGraph& graph);

/// Branch and bound on hypotheses that works on hundreds of nodes at once, one in each bit of a
/// vector. A node's bound is a dual ascent on its minimal landmarks, in exact arithmetic.
///
/// The graph may have at most `most_columns` hypotheses.
std::unique_ptr<Search> make_lockstep_search(const Context& context);

} // namespace nogood::abduce
