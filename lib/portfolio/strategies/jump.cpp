// Feasibility jump, a local search for a first solution. Once there is one, neighbourhoods improve
// it better.

#include "improve/feasibility_jump.hpp"
#include "portfolio/strategy.hpp"

namespace nogood::strategies {
namespace {

bool can_jump(Preparation& preparation) {
    return is_general_search(preparation) &&
           suits_feasibility_jump(preparation.problem(Form::tabulated));
}

Runner make_jump(const Commission& commission) {
    // What is a table in the other form may here be a constraint that it cannot measure.
    if (!suits_feasibility_jump(commission.problem))
        return {};
    return {make_feasibility_jump(commission.problem, commission.seed, commission.statistics())};
}

double jump_share(const Outlook& outlook, double freshness) {
    return outlook.best ? 0 : long_shot_share(outlook, freshness);
}

} // namespace

extern const Strategy jump{
    .name = "jump",
    .suits = can_jump,
    .make = make_jump,
    .share = jump_share,
    .setup = usual_setup,
};

} // namespace nogood::strategies
