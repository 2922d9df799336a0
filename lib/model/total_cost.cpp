#include "model/total_cost.hpp"

#include "model/validate.hpp"

#include <algorithm>

namespace nogood {

TotalCost total_cost(const Problem& problem) {
    const std::vector<SoftConstraint>& softs = problem.soft_constraints();
    const std::optional<Objective>& stated = problem.objective();
    if (softs.empty())
        return {*stated};
    const SoftConstraint& finest =
        *std::ranges::max_element(softs, {}, [](const auto& soft) { return soft.cost.places; });
    const int places = finest.cost.places;
    const bool maximize = stated && stated->maximize;
    std::vector<Expression> terms;
    const auto add_term = [&](Value weight, const Expression& number) {
        terms.push_back(weight == 1 ? number : Expression(Operator::multiply, {weight, number}));
    };
    try {
        if (stated)
            add_term(Decimal{1, 0}.units_at(places), stated->value);
        for (const auto& [constraint, cost] : softs)
            if (cost.units != 0)
                add_term(cost.units_at(places) * (maximize ? -1 : 1), !constraint.formula);
        TotalCost total{{sum(std::move(terms)), maximize}, places};
        range_of(problem, total.objective.value);
        return total;
    } catch (const Error&) {
        throw TooLarge("the total cost could overflow 64 bits; give the costs fewer digits",
                       finest.constraint.place);
    }
}

} // namespace nogood
