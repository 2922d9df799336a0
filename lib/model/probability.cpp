#include "model/probability.hpp"

#include <algorithm>
#include <cmath>

namespace nogood {
namespace {

std::int64_t units_of_one(Decimal probability) {
    return Decimal{1, 0}.units_at(probability.places);
}

/// Each small prime factor is rounded by itself, so that equal products get equal sums: two faults
/// at odds of 3 tie with one at odds of 9.
std::int64_t logarithm_units(std::int64_t number) {
    constexpr std::int64_t greatest_factor = 100;
    const auto rounded = [](std::int64_t factor) {
        return std::llround(std::log(static_cast<double>(factor)) * std::pow(10, logarithm_places));
    };
    std::int64_t units = 0;
    for (std::int64_t factor = 2; factor <= std::min(number, greatest_factor); ++factor)
        for (; number % factor == 0; number /= factor)
            units += rounded(factor);
    return units + rounded(number);
}

/// Rounding does not make unequal numbers equal, nor turn them round.
Decimal logarithm_of_ratio(std::int64_t greater, std::int64_t lesser) {
    const std::int64_t least = greater > lesser ? 1 : 0;
    return {std::max(logarithm_units(greater) - logarithm_units(lesser), least), logarithm_places};
}

} // namespace

bool is_probability(Decimal number) {
    return number.units >= 0 && number.places <= 18 && number.units <= units_of_one(number);
}

bool is_certain(Decimal probability) {
    return probability.units == 0 || probability.units == units_of_one(probability);
}

bool is_unlikely(Decimal probability) {
    return 2 * probability.units < units_of_one(probability);
}

Decimal surprise_of(Decimal probability) {
    return logarithm_of_ratio(units_of_one(probability), probability.units);
}

Decimal log_odds_of(Decimal probability) {
    const auto [lesser, greater] =
        std::minmax({probability.units, units_of_one(probability) - probability.units});
    return logarithm_of_ratio(greater, lesser);
}

bool has_probability(const Problem& problem, std::vector<VariableId> atoms) {
    std::ranges::sort(atoms);
    return problem.has_probabilities() &&
           std::ranges::none_of(problem.hypotheses(), [&](const Hypothesis& one) {
               return !one.probability && std::ranges::binary_search(atoms, one.atom);
           });
}

Weight weight_of_chance(Decimal probability) {
    const std::int64_t whole = Decimal{1, 0}.units_at(probability.places);
    const auto share = [&](std::int64_t units) {
        return static_cast<double>(units) / static_cast<double>(whole);
    };
    return {share(whole - probability.units), share(probability.units)};
}

} // namespace nogood
