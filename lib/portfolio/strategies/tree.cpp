// The tree search, which does not learn. Its nodes are the cheapest of all, so it leads: it settles
// most small problems before anything else is built. A pure colouring has its own engine here.

#include "colouring/colouring_engine.hpp"
#include "portfolio/metered.hpp"
#include "portfolio/strategy.hpp"
#include "search/advised_search.hpp"
#include "search/reposting_mac.hpp"

namespace nogood::strategies {
namespace {

Runner make_tree(const Commission& commission) {
    const Job& job = commission.job();
    if (const auto& graph = commission.preparation.prepared(Form::tabulated)->colouring)
        return {std::make_unique<Metered>(
            colouring::make_colouring_engine(*graph, commission.seed, job.statistics()))};
    auto mac = make_reposting_mac(commission.problem, job.task, commission.seed, job.statistics());
    if (job.options.advice != nullptr && job.task != Task::enumerate)
        mac->search_near(warm_start_of(*job.options.advice, commission.problem));
    const auto report = [&search = *mac](Outlook& outlook) {
        outlook.note_lead(search.work_left(), search.work_done());
    };
    return {std::move(mac), report};
}

} // namespace

extern const Strategy tree{
    .name = "tree",
    .form = Form::tabulated,
    .suits = [](Preparation&) { return true; },
    .make = make_tree,
    .share = [](const Outlook&, double) { return 1.0; },
    .setup = [](const Outlook&) { return 0.0; },
};

} // namespace nogood::strategies
