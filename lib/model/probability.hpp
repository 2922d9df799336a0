#pragma once

// Probabilities as costs, which add where the probabilities multiply.

#include "problem.hpp"

namespace nogood {

/// The decimal places of such a cost.
inline constexpr int logarithm_places = 9;

/// From 0 to 1, with at most 18 places. The functions below take no other.
bool is_probability(Decimal number);
/// Whether it is 0 or 1.
bool is_certain(Decimal probability);
/// Whether it is below a half.
bool is_unlikely(Decimal probability);

/// -ln P, for a P above 0.
Decimal surprise_of(Decimal probability);
/// |ln(P / (1 - P))|, the cost of the less likely value, for a P that is not certain.
Decimal log_odds_of(Decimal probability);

/// Whether the cost of assuming these atoms is -ln of a probability: the problem has probabilities,
/// and each of the atoms has one.
bool has_probability(const Problem& problem, std::vector<VariableId> atoms);

/// 1 - P and P.
Weight weight_of_chance(Decimal probability);

} // namespace nogood
