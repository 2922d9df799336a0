// Core-guided search, which raises the bound from below. Where it pays the bound rises steadily, so
// its share fades once that stops.

#include "portfolio/strategy.hpp"
#include "search/learning/core_guided.hpp"

namespace nogood::strategies {
namespace {

Runner make_cores(const Commission& commission) {
    return {make_core_guided(commission.problem, commission.seed, commission.statistics())};
}

double cores_share(const Outlook& outlook, double freshness) {
    constexpr double share = 0.9;
    return outlook.room.value() * share * freshness;
}

} // namespace

extern const Strategy cores{
    .name = "cores",
    .suits = is_general_optimisation,
    .make = make_cores,
    .share = cores_share,
    .setup = usual_setup,
};

} // namespace nogood::strategies
