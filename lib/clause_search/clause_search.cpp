#include "clause_search/clause_search.hpp"

#include "clause_search/algorithms.hpp"

namespace nogood {

std::unique_ptr<Engine> make_tms_engine(const Problem& problem, const TmsSearchOptions& options,
                                        Statistics& statistics) {
    if (options.translation == ClauseStyle::shortest)
        throw Error("truth maintenance searches the positive or the negative translation");
    return options.algorithm == TmsSearchOptions::Algorithm::atms
               ? sat::make_label_search(problem, options.order, statistics)
               : sat::make_backtracking(problem, options, statistics);
}

} // namespace nogood
