#pragma once

#include "linear/linear_model.hpp"

namespace nogood::linear {

/// Rows that every circuit meets and these values of the columns do not: some arc leaves each set
/// of nodes. Dantzig, Fulkerson and Johnson, "Solution of a large-scale traveling-salesman
/// problem". It tries only the strongly connected components of the well-used arcs.
std::vector<flat::Linear> broken_subtour_rows(const Tour& tour, std::span<const double> values);

} // namespace nogood::linear
