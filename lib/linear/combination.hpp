#pragma once

#include "linear/linear_model.hpp"

namespace nogood::relaxation {

/// Rounds the multipliers to integers, adds up those multiples of the rows exactly, and narrows the
/// columns by that inequality. It holds whatever the multipliers are, so no rounding error can
/// lose a solution: Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear
/// programming". False if it cannot hold in the store.
bool propagate_combination(const LinearModel& model, std::span<const double> multipliers,
                           Store& store);

} // namespace nogood::relaxation
