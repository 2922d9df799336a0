#pragma once

#include "abduce/abduce.hpp"
#include "support/random.hpp"

#include <map>

namespace nogood::testing {

/// A small theory with cycles, facts, derivable hypotheses, nogoods over any atoms, several goals,
/// and costs that may be zero, decimal or huge. Some are flat, and some have no explanation.
Problem random_horn_problem(Random& random);

/// Adds a copy of `part` over new atoms.
void add_apart(Problem& whole, const Problem& part);

/// Each minimal explanation with its cost, by trying every set of hypotheses.
using MinimalExplanations = std::map<std::vector<VariableId>, Cost>;
MinimalExplanations explanations_by_brute_force(const Problem& problem);

/// Nothing if there is no explanation.
std::optional<Cost> least_cost(const MinimalExplanations& explanations);

} // namespace nogood::testing
