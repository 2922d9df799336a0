#pragma once

#include "linear/linear_model.hpp"

namespace nogood::linear {

/// A row that the `values` of the columns break by this distance.
struct Cut {
    flat::Linear row;
    double efficacy = 0;
};

inline constexpr double least_efficacy = 1e-4;

/// Adds up these multiples of the rows and rounds the result: Marchand and Wolsey, "Aggregation and
/// mixed integer rounding to solve MIPs". For a row of the simplex tableau that is Gomory's cut.
///
/// The multipliers and values only choose the cut. It is worked out in integers, so it holds for
/// every solution within the columns' `bounds`, whatever they are.
std::optional<Cut> rounding_cut(const LinearModel& model, std::span<const Interval> bounds,
                                std::span<const double> values,
                                std::span<const std::pair<int, double>> multipliers);

/// Some of the row's 0/1 columns do not fit together: Gu, Nemhauser and Savelsbergh, "Lifted
/// cover inequalities for 0-1 integer programs: computation". This too is exact.
std::optional<Cut> cover_cut(const flat::Linear& row, std::span<const Interval> bounds,
                             std::span<const double> values);

} // namespace nogood::linear
