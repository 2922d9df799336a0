#include "model/total_cost.hpp"

#include "model/cost_limit.hpp"
#include "model/validate.hpp"

#include <algorithm>

namespace nogood {

namespace {

/// Nothing if it could overflow, or if a cost cannot be given in that unit.
std::optional<Objective> total_at(const Problem& problem, int places) try {
    const std::optional<Objective>& stated = problem.objective();
    const bool maximize = stated && stated->maximize;
    std::vector<Expression> terms;
    const auto add_term = [&](Value weight, const Expression& number) {
        terms.push_back(weight == 1 ? number : Expression(Operator::multiply, {weight, number}));
    };
    if (stated)
        add_term(stated->decimal(1).units_at(places), stated->value);
    for (const auto& [constraint, cost] : problem.soft_constraints())
        if (const Value units = rounded_units(cost, places); units != 0)
            add_term(maximize ? -units : units, !constraint.formula);
    Objective total{sum(std::move(terms)), maximize, places};
    range_of(problem, total.value);
    return total;
} catch (const Error&) {
    return std::nullopt;
}

} // namespace

Objective total_cost(const Problem& problem) {
    const std::vector<SoftConstraint>& softs = problem.soft_constraints();
    if (softs.empty())
        return *problem.objective();
    const SoftConstraint& finest =
        *std::ranges::max_element(softs, {}, [](const auto& soft) { return soft.cost.places; });
    const int fewest = problem.objective() ? problem.objective()->places : 0;
    for (int places = std::max(finest.cost.places, fewest); places >= fewest; --places)
        if (std::optional<Objective> total = total_at(problem, places))
            return std::move(*total);
    throw TooLarge(
        finest.cost.places == 0
            ? "the total cost could overflow 64 bits; give the costs in a larger unit"
            : "the total cost could overflow 64 bits if it is to be as fine as this cost; "
              "give the cost fewer decimal places, or make the total smaller",
        finest.constraint.place);
}

} // namespace nogood
