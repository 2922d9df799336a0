#pragma once

#include "abduce/search.hpp"

namespace nogood::abduce {

/// Raises the bound by unsatisfiable cores until an explanation meets it. Strong where a theory is
/// large and sparse, or where nogoods make it hard to find any explanation.
///
/// No explanation may contain a set in `excluded`. That list may grow between steps, and the search
/// then goes on to the next cheapest explanation with all that it has learned.
std::unique_ptr<Search> make_core_search(const Context& context, const IndexLists& excluded);

} // namespace nogood::abduce
