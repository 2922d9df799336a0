#pragma once

// Abduction for programs. This header is installed.

#include "../model/problem.hpp"

namespace nogood {

/// Hypotheses from which the rules derive every goal and no nogood, and none of which can be
/// spared.
struct Explanation {
    /// In the order of declaration.
    std::vector<VariableId> atoms;
    Decimal cost;
};

/// At most `count`, cheapest first. Throws `Error` if the problem is not a Horn theory.
std::vector<Explanation> cheapest_explanations(const Problem& problem, std::size_t count = 1);

} // namespace nogood
