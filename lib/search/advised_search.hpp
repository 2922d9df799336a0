#pragma once

#include "model/advice.hpp"
#include "search/guide.hpp"
#include "search/mac.hpp"

namespace nogood {

/// The tree search, branching and restarting as the advice says. What that leaves open is chosen as
/// usual. The advice must outlive it.
std::unique_ptr<FlatEngine> make_advised_search(const flat::Problem& problem, Task task,
                                                const SearchAdvice& advice, std::uint64_t seed,
                                                Statistics& statistics);

/// Its choices alone, for a search that learns.
std::unique_ptr<Guide> make_advice_guide(const flat::Problem& problem, const SearchAdvice& advice,
                                         std::uint64_t seed);

/// The advice's first values, for `MacEngine::search_near`.
Assignment warm_start_of(const SearchAdvice& advice, const flat::Problem& problem);

} // namespace nogood
