#include "model/cost_limit.hpp"

#include "model/horn.hpp"

#include <algorithm>
#include <cmath>

namespace nogood {

bool costs_fit(const Problem& problem, int places) {
    WideValue total = 0;
    for (const Hypothesis& hypothesis : problem.hypotheses()) {
        WideValue units = hypothesis.cost.units;
        for (int place = hypothesis.cost.places; place > places; --place)
            units = (units + 9) / 10;
        for (int place = hypothesis.cost.places; place < places && units <= max_total_cost; ++place)
            units *= 10;
        total += units;
    }
    return total <= max_total_cost;
}

void refuse_costs(const Problem& problem) {
    const auto& all = problem.hypotheses();
    const Hypothesis& finest =
        *std::ranges::max_element(all, {}, [](const Hypothesis& one) { return one.cost.places; });
    for (int places = finest.cost.places - 1; places >= 0; --places)
        if (costs_fit(problem, places))
            throw TooLarge(
                "the cost " + finest.cost.to_string() +
                    " has too many decimal places for exact sums in 64 bits; round the costs to " +
                    std::to_string(places) + (places == 1 ? " place" : " places") + " or fewer",
                finest.place);
    const Hypothesis& dearest = *std::ranges::max_element(all, {}, [](const Hypothesis& one) {
        return static_cast<double>(one.cost.units) / std::pow(10, one.cost.places);
    });
    throw TooLarge("the costs add up to more than " + std::to_string(max_total_cost) +
                       "; give them in a larger unit",
                   dearest.place);
}

} // namespace nogood
