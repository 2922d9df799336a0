#pragma once

#include "abduce/search_schedule.hpp"

namespace nogood::abduction {

/// Fills the portfolio with the searches of `Method::exact`, which settle the incumbent in the end.
///
/// The one that outlives a restart works in `whole`, and reads `excluded` as that grows. The others
/// are made in a `fresh` context each time, whose graph must have those sets as nogoods.
void add_exact_searches(SearchSchedule& portfolio, const Context& whole, const IndexLists& excluded,
                        const std::function<Context()>& fresh, int threads);

} // namespace nogood::abduction
