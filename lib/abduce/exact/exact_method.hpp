#pragma once

#include "abduce/search_schedule.hpp"

namespace nogood::abduce {

/// Fills the portfolio with the searches of `Method::exact`, which settle the incumbent in the end.
///
/// One search lasts from each explanation of a list to the next. It works in `whole`, and reads
/// `excluded` as that grows. The others are made anew each time, in a `fresh` context whose graph
/// must have the excluded sets as nogoods.
void add_exact_searches(SearchSchedule& portfolio, const Context& whole, const IndexLists& excluded,
                        const std::function<Context()>& fresh, int threads);

} // namespace nogood::abduce
