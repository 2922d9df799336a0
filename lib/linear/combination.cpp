#include "linear/combination.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::relaxation {

bool propagate_combination(const LinearModel& model, std::span<const double> multipliers,
                           Store& store) {
    // With the model's limits, this keeps every sum within 128 bits.
    constexpr double largest_multiple = 0x1p44;
    double largest = 0;
    for (const double multiplier : multipliers)
        largest = std::max(largest, std::abs(multiplier));
    if (!std::isnormal(largest))
        return true;

    std::vector<WideValue> coefficients(model.columns.size());
    WideValue slack = 0;
    for (std::size_t at = 0; at < multipliers.size(); ++at) {
        const flat::Linear& row = model.rows[at];
        const double scaled = multipliers[at] / largest * largest_multiple;
        const bool is_usable = scaled >= 1 || (scaled <= -1 && row.relation == Operator::equal);
        if (!is_usable)
            continue;
        const WideValue multiple = std::llround(scaled);
        slack += multiple * row.constant;
        for (const auto [coefficient, column] : row.terms)
            coefficients[column] += multiple * coefficient;
    }

    std::vector<Interval> bounds(coefficients.size());
    for (std::size_t column = 0; column < bounds.size(); ++column) {
        const auto [low, high] = bounds[column] = model.columns[column].bounds(store);
        slack -= coefficients[column] * (coefficients[column] > 0 ? low : high);
    }
    if (slack < 0)
        return false;
    for (std::size_t column = 0; column < bounds.size(); ++column) {
        const auto [low, high] = bounds[column];
        const WideValue coefficient = coefficients[column];
        if ((coefficient > 0 ? coefficient : -coefficient) * (high - low) <= slack)
            continue;
        const auto steps = static_cast<Value>(slack / coefficient);
        const Interval kept =
            coefficient > 0 ? Interval{low, low + steps} : Interval{high + steps, high};
        if (!model.columns[column].narrow(store, kept))
            return false;
    }
    return true;
}

} // namespace nogood::relaxation
