// Large neighbourhood search, which frees a part of the best solution and solves for that. It finds
// most of the improvements on large problems, and proves nothing.

#include "improve/neighbourhoods/neighbourhood_search.hpp"
#include "portfolio/strategy.hpp"

namespace nogood::strategies {
namespace {

Runner make_neighbourhoods(const Commission& commission) {
    return {make_neighbourhood_search(commission.problem,
                                      commission.preparation.advised_variables(), commission.seed,
                                      commission.statistics())};
}

double neighbourhoods_share(const Outlook& outlook, double freshness) {
    constexpr double share = 1.8;
    return outlook.has_incumbent ? outlook.room.value() * share * freshness : 0;
}

} // namespace

extern const Strategy neighbourhoods{
    .name = "neighbourhoods",
    .suits = is_general_optimisation,
    .make = make_neighbourhoods,
    .share = neighbourhoods_share,
    .setup = usual_setup,
    .improves = true,
};

} // namespace nogood::strategies
