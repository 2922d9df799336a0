#include "flat/cost.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace nogood::flat {

const Term* total_in(const Linear& equation, const Problem& problem) {
    if (equation.relation != Operator::equal || equation.condition || equation.terms.empty())
        return nullptr;
    const auto width = [&](const Term& term) {
        const Domain& domain = problem.domains[term.variable];
        const double span = static_cast<double>(domain.max()) - static_cast<double>(domain.min());
        return std::tuple(term.variable == problem.objective, std::abs(term.coefficient) == 1, span,
                          term.variable);
    };
    const Term& widest = *std::ranges::max_element(equation.terms, {}, width);
    return std::abs(widest.coefficient) == 1 && problem.domains[widest.variable].size() > 2
               ? &widest
               : nullptr;
}

Cost cost_of(const Problem& problem) {
    constexpr Value max_weight = Value{1} << 40;
    if (!problem.objective)
        return {};
    std::map<VariableId, std::pair<const Linear*, Value>> definitions;
    for (const Primitive& primitive : problem.constraints) {
        const auto* linear = std::get_if<Linear>(&primitive);
        if (linear != nullptr)
            if (const Term* const total = total_in(*linear, problem))
                definitions.try_emplace(total->variable, linear, total->coefficient);
    }

    Cost cost;
    std::map<VariableId, Value> weights{{*problem.objective, problem.maximize ? -1 : 1}};
    for (std::vector open{*problem.objective}; !open.empty();) {
        const VariableId x = open.back();
        open.pop_back();
        const auto definition = definitions.extract(x);
        if (!definition)
            continue;
        const auto [equation, sign] = definition.mapped();
        const WideValue factor = WideValue{weights[x]} * sign;
        const auto stays_modest = [&](const Term& term) {
            const WideValue weight = weights[term.variable] - factor * term.coefficient;
            return weight < max_weight && weight > -max_weight;
        };
        if (!std::ranges::all_of(equation->terms, stays_modest))
            continue;
        cost.totals.push_back(x);
        cost.constant += factor * equation->constant;
        for (const auto [coefficient, y] : equation->terms) {
            weights[y] -= static_cast<Value>(factor * coefficient);
            open.push_back(y);
        }
    }
    for (const auto& [x, weight] : weights)
        if (weight != 0)
            cost.terms.push_back({weight, x});
    return cost;
}

Literal better_than(VariableId objective, bool maximize, Value reached, WideValue gain) {
    const WideValue edge = maximize ? reached + gain - 1 : reached - gain;
    return {objective, maximize ? Operator::greater : Operator::less_equal,
            static_cast<Value>(std::clamp<WideValue>(edge, any_value, max_integer))};
}

} // namespace nogood::flat
