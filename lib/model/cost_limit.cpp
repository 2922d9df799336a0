#include "model/cost_limit.hpp"

#include "model/horn.hpp"

#include <algorithm>
#include <cmath>

namespace nogood {
namespace {

std::vector<Decimal> costs_of(const Problem& problem) {
    std::vector<Decimal> costs;
    costs.reserve(problem.hypotheses().size() + problem.soft_constraints().size());
    for (const Hypothesis& hypothesis : problem.hypotheses())
        costs.push_back(hypothesis.cost);
    for (const SoftConstraint& soft : problem.soft_constraints())
        costs.push_back(soft.cost);
    return costs;
}

/// Past `max_total_cost`, it is only known to be that large.
WideValue wide_units(Decimal cost, int places) {
    WideValue units = cost.units;
    WideValue divisor = 1;
    for (int place = cost.places; place < places && units <= max_total_cost; ++place)
        units *= 10;
    for (int place = cost.places; place > places && divisor <= 10 * units; --place)
        divisor *= 10;
    return (units + divisor / 2) / divisor;
}

bool is_rounded_faithfully(Decimal cost, int places) {
    WideValue unit = 1;
    for (int place = cost.places; place > places && unit <= cost.units; --place)
        unit *= 10;
    const WideValue below = cost.units % unit;
    return std::min(below, unit - below) * Decimal::faithful_units <= cost.units &&
           (cost.units == 0 || wide_units(cost, places) > 0);
}

} // namespace

int finest_places(const Problem& problem) {
    int places = 0;
    for (const Decimal& cost : costs_of(problem))
        places = std::max(places, cost.places);
    return places;
}

std::optional<int> summable_places(const Problem& problem) {
    const std::vector<Decimal> costs = costs_of(problem);
    for (int places = finest_places(problem); places >= 0; --places) {
        WideValue total = 0;
        for (const Decimal& cost : costs)
            if (is_rounded_faithfully(cost, places))
                total += wide_units(cost, places);
            else
                return std::nullopt;
        if (total <= max_total_cost)
            return places;
    }
    return std::nullopt;
}

std::int64_t rounded_units(Decimal cost, int places) {
    if (!is_rounded_faithfully(cost, places))
        throw TooLarge("the cost " + cost.to_string() + " would lose too many decimal places");
    return places >= cost.places ? cost.units_at(places)
                                 : static_cast<std::int64_t>(wide_units(cost, places));
}

void refuse_costs(const Problem& problem) {
    const Hypothesis& dearest =
        *std::ranges::max_element(problem.hypotheses(), {}, [](const Hypothesis& one) {
            return static_cast<double>(one.cost.units) / std::pow(10, one.cost.places);
        });
    if (const int places = finest_places(problem); places > 0)
        throw TooLarge("this cost is too large to be added exactly to one with " +
                           std::to_string(places) +
                           " decimal places; bring the costs closer together",
                       dearest.place);
    throw TooLarge("the costs add up to more than " + std::to_string(max_total_cost) +
                       "; give them in a larger unit",
                   dearest.place);
}

} // namespace nogood
