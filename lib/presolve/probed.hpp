#pragma once

#include "flat/problem.hpp"

namespace nogood::presolve {

/// The problem with the domains that are left once both values of each two-valued variable have
/// been propagated: a value that fails goes, and so does what both rule out. It stops after about
/// as much work as a few dives of a search would take.
flat::Problem probed(flat::Problem problem);

} // namespace nogood::presolve
