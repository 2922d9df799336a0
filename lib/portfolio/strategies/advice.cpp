// The search that the model itself advises, with no learning. A modeller's order often reaches a
// good solution with hardly a dead end.

#include "portfolio/strategy.hpp"
#include "search/advised_search.hpp"

namespace nogood::strategies {
namespace {

bool has_advice(Preparation& preparation) {
    return is_general_search(preparation) && preparation.advice() != nullptr;
}

Runner make_advised(const Commission& commission) {
    return {make_advised_search(commission.problem, commission.job().task,
                                *commission.preparation.advice(), commission.seed,
                                commission.statistics())};
}

} // namespace

extern const Strategy advice{
    .name = "advice",
    .form = Form::tabulated,
    .suits = has_advice,
    .make = make_advised,
    .share = long_shot_share,
    .setup = usual_setup,
};

} // namespace nogood::strategies
