#pragma once

#include "linear/linear_model.hpp"

namespace nogood::linear {

/// Holds within the store's domains. It leaves out what is not linear or is too large.
LinearModel linearise(const flat::Problem& problem, const Store& store);

} // namespace nogood::linear
