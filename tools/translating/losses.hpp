#pragma once

// What a translation could lose of a problem's meaning. It is lost only if the option `--leave-out`
// says so.

#include "common/command_line.hpp"
#include "model/problem.hpp"

#include <set>

namespace nogood {

enum class Meaning {
    objective,  ///< with the soft constraints
    unit,       ///< of an objective with decimal places
    goals,      ///< that they are no part of the theory
    hypotheses, ///< with their costs and probabilities
    weights,    ///< with multipliers, and comments for counters that were not understood
    reasons,    ///< which constraints narrowed the domains
    far_values, ///< the solutions outside assumed bounds
};
using Meanings = std::set<Meaning>;

void add_leave_out_option(CommandLine& line, Meanings& left_out);

Problem leaving_out(Problem problem, const Meanings& left_out);

/// Throws `Error` if the problem has any of these. `writer` is what cannot hold them.
void refuse_to_lose(const Problem& problem, const Meanings& lost, const std::string& writer);

} // namespace nogood
