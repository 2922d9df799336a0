#pragma once

// What `make_tms_engine` chooses between.

#include "clause_search/clause_search.hpp"

namespace nogood::sat {

std::unique_ptr<Engine> make_backtracking(const Problem& problem, const TmsSearchOptions& options,
                                          Statistics& statistics);
std::unique_ptr<Engine> make_label_search(const Problem& problem, VariableOrder order,
                                          Statistics& statistics);

} // namespace nogood::sat
