// Lazy clause generation: the search that learns from the propagators. It wins on most structured
// problems, so it starts soonest and gets the largest share, unless plain clauses do better.

#include "search/learning/lcg.hpp"
#include "portfolio/strategy.hpp"
#include "search/advised_search.hpp"

namespace nogood::strategies {
namespace {

Runner make_learning_search(const Commission& commission) {
    const SearchAdvice* const phases = commission.preparation.advice();
    return {make_lcg(
        commission.problem, commission.job().task, commission.seed, commission.statistics(),
        phases != nullptr ? make_advice_guide(commission.problem, *phases, commission.seed)
                          : nullptr)};
}

double lcg_share(const Outlook& outlook, double /*freshness*/) {
    constexpr double usual = 2.4;
    return outlook.room.value() * (outlook.favours_clauses() ? 1 : usual);
}

double lcg_setup(const Outlook& outlook) {
    return usual_setup(outlook) / 2;
}

} // namespace

extern const Strategy lcg{
    .name = "lcg",
    .suits = is_general_search,
    .make = make_learning_search,
    .share = lcg_share,
    .setup = lcg_setup,
};

} // namespace nogood::strategies
