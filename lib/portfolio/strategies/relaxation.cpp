// Branch and bound on the linear relaxation. Its nodes are the dearest of all, so its share follows
// how much of the gap between the bound and the best solution it closes.

#include "linear/linear_guide.hpp"
#include "portfolio/strategy.hpp"
#include "portfolio/techniques.hpp"
#include "search/learning/lcg.hpp"

namespace nogood::strategies {
namespace {

bool has_long_sum(Preparation& preparation) {
    const auto is_long_sum = [](const flat::Primitive& primitive) {
        const flat::Linear* const sum = flat::as_long_sum(primitive);
        return sum != nullptr && !sum->condition;
    };
    return is_general_search(preparation) &&
           std::ranges::any_of(preparation.problem(Form::tabulated).constraints, is_long_sum);
}

constexpr double untried_worth = 6;

/// Until it has dived to a solution of its own, the gap may just be that of a poor one. So it
/// starts with a trial, which fades within a few dives.
double worth_on_trial(std::optional<double> closed_gap, double work_done) {
    constexpr double full_trial = 12;
    constexpr double gap_presumed_closed = 0.2;
    constexpr double times_the_gap = 3; // closing a third of it earns the full trial
    constexpr double trial_work = 20'000;
    return full_trial * std::min(times_the_gap * closed_gap.value_or(gap_presumed_closed), 1.0) /
           (1 + work_done / trial_work);
}

/// A tight relaxation usually settles the matter, but then it does so soon.
double worth_of_relaxation(std::optional<double> closed_gap, double work_done) {
    constexpr double patience = 200'000;
    constexpr double early_most = 600;
    constexpr double early_least = 2;
    constexpr double with_whole_gap_open = 0.2;
    constexpr double whole_gap = 1.001; // a closed one is not to divide by 0
    const double age = 1 + work_done / patience;
    const double open = whole_gap - closed_gap.value_or(0);
    return worth_on_trial(closed_gap, work_done) + early_least / age +
           std::min(with_whole_gap_open / (open * open), untried_worth + early_most / age);
}

Runner make_relaxation(const Commission& commission) {
    const Job& job = commission.job();
    auto owned_guide = std::make_unique<linear::LinearGuide>(commission.problem, job.statistics(),
                                                             uses(job.options, Technique::cuts));
    const linear::LinearGuide& guide = *owned_guide;
    auto engine = make_lcg(commission.problem, job.task, commission.seed, job.statistics(),
                           std::move(owned_guide));
    const auto report = [&guide, &search = *engine](Outlook& outlook) {
        outlook.relaxation_worth =
            worth_of_relaxation(guide.closed_gap(outlook.best), search.work_done());
    };
    return {std::move(engine), report};
}

/// With no objective there is no gap to judge it by, and it can only refute.
double relaxation_share(const Outlook& outlook, double /*freshness*/) {
    constexpr double share_of_worth = 0.6;
    constexpr double without_objective = 0.05;
    const double room = outlook.room.value();
    return outlook.has_objective
               ? room * room * share_of_worth * outlook.relaxation_worth.value_or(untried_worth)
               : without_objective;
}

} // namespace

extern const Strategy relaxation{
    .name = "relaxation",
    .suits = has_long_sum,
    .make = make_relaxation,
    .share = relaxation_share,
    .setup = usual_setup,
};

} // namespace nogood::strategies
