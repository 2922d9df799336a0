#include "model/total_cost.hpp"

#include "model/cost_limit.hpp"
#include "model/validate.hpp"

#include <algorithm>

namespace nogood {

namespace {

/// Nothing if it could overflow.
std::optional<TotalCost> total_at(const Problem& problem, int places) try {
    const std::optional<Objective>& stated = problem.objective();
    const bool maximize = stated && stated->maximize;
    std::vector<Expression> terms;
    const auto add_term = [&](Value weight, const Expression& number) {
        terms.push_back(weight == 1 ? number : Expression(Operator::multiply, {weight, number}));
    };
    if (stated)
        add_term(Decimal{1, 0}.units_at(places), stated->value);
    for (const auto& [constraint, cost] : problem.soft_constraints())
        if (const Value units = rounded_units(cost, places); units != 0)
            add_term(maximize ? -units : units, !constraint.formula);
    TotalCost total{{sum(std::move(terms)), maximize}, places};
    range_of(problem, total.objective.value);
    return total;
} catch (const Error&) {
    return std::nullopt;
}

} // namespace

TotalCost total_cost(const Problem& problem) {
    const std::vector<SoftConstraint>& softs = problem.soft_constraints();
    if (softs.empty())
        return {*problem.objective()};
    const SoftConstraint& finest =
        *std::ranges::max_element(softs, {}, [](const auto& soft) { return soft.cost.places; });
    for (int places = finest.cost.places; places >= 0; --places)
        if (std::optional<TotalCost> total = total_at(problem, places))
            return std::move(*total);
    throw TooLarge("the total cost could overflow 64 bits; give the costs in a larger unit",
                   finest.constraint.place);
}

} // namespace nogood
