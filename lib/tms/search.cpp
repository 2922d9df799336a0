#include "tms/search.hpp"

#include "tms/search/algorithms.hpp"

namespace nogood {

std::unique_ptr<Engine> make_tms_engine(const Problem& problem, const TmsSearchOptions& options,
                                        Statistics& statistics) {
    if (options.translation == ClauseStyle::shortest)
        throw Error("truth maintenance searches the positive or the negative translation");
    return options.algorithm == TmsSearchOptions::Algorithm::atms
               ? tms::make_label_search(problem, options.order, statistics)
               : tms::make_backtracking(problem, options, statistics);
}

} // namespace nogood
