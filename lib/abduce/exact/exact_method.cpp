#include "abduce/exact/exact_method.hpp"

#include "abduce/exact/branch_and_bound.hpp"
#include "abduce/exact/core_search.hpp"
#include "abduce/exact/cover_search.hpp"
#include "abduce/exact/lockstep/lockstep_search.hpp"
#include "abduce/exact/part_search.hpp"
#include "abduce/exact/proof_search.hpp"
#include "abduce/exact/split_bound.hpp"

namespace nogood::abduce {
namespace {

std::unique_ptr<Search> make_tree_search(const Context& context) {
    return suits_lockstep_search(context.graph) ? make_lockstep_search(context)
                                                : make_branch_and_bound(context);
}

} // namespace

void add_exact_searches(SearchSchedule& portfolio, const Context& whole, const IndexLists& excluded,
                        const std::function<Context()>& fresh, int threads) {
    const Work size = whole.graph.size();
    const auto add = [&](std::unique_ptr<Search> (*make)(const Context&), Work setup) {
        portfolio.add({[fresh, make] { return make(fresh()); }, setup});
    };
    whole.incumbent.raise_bound(split_cost_bound(whole.graph));
    add(make_proof_search, 0);
    add(make_tree_search, 1);
    add(make_part_search, 100'000 + 10 * size);
    portfolio.add({.make = [whole, &excluded] { return make_core_search(whole, excluded); },
                   .setup = 200'000 + 200 * size,
                   .persists = true});
    const Work local_setup = 1'000'000 + 100 * size;
    add(make_cover_search, local_setup);
    for (int thread = 2; thread < threads; ++thread)
        add(thread % 2 == 0 ? make_proof_search : make_cover_search, local_setup);
}

} // namespace nogood::abduce
