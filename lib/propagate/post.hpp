#pragma once

#include "propagate/network.hpp"

namespace nogood {

/// Puts a flat problem into an empty network, choosing each domain's form and each constraint's
/// propagator. Variables keep their numbers, and a few more may follow. Returns the network's
/// store.
///
/// If `adaptive`, a costly propagator may sit out while it finds nothing; without it, what is
/// pruned depends on the domains alone.
Store& post(Network& network, const flat::Problem& problem, bool adaptive);
/// Adds a sum at the root, between searches.
void post(Network& network, const flat::Linear& linear);

} // namespace nogood
