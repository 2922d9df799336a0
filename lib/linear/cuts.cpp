#include "linear/cuts.hpp"

#include "support/rounding.hpp"
#include "support/sort_unique.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace nogood::linear {
namespace {

/// What the largest multiplier is rounded to, and the largest coefficient of a cut.
constexpr double multiple_scale = 0x1p36;
constexpr double coefficient_scale = 0x1p16;

/// An integer from 0 up: a column's distance from one of its bounds, or the slack of a row.
struct Distance {
    WideValue coefficient;
    double value;
    WideValue most;
    int column; // or the complement of the row
    bool is_from_high = false;
};

/// `sum <= bound`.
struct Knapsack {
    std::vector<Distance> distances;
    WideValue bound = 0;
};

Knapsack combination_of(const LinearModel& model, std::span<const Interval> bounds,
                        std::span<const double> values,
                        std::span<const std::pair<int, double>> multipliers) {
    double largest = 0;
    for (const auto& [row, multiplier] : multipliers)
        largest = std::max(largest, std::abs(multiplier));
    Knapsack sum;
    std::map<int, WideValue> coefficients;
    for (const auto& [index, multiplier] : multipliers) {
        const WideValue multiple =
            std::isnormal(largest) ? std::llround(multiplier / largest * multiple_scale) : 0;
        const flat::Linear& row = model.rows[index];
        Distance slack{multiple, static_cast<double>(row.constant), row.constant, ~index};
        sum.bound += multiple * row.constant;
        for (const auto [coefficient, column] : row.terms) {
            coefficients[column] += multiple * coefficient;
            slack.value -= static_cast<double>(coefficient) * values[column];
            slack.most -= WideValue{coefficient} *
                          (coefficient > 0 ? bounds[column].low : bounds[column].high);
        }
        if (row.relation != Operator::equal && slack.most > 0)
            sum.distances.push_back(slack);
    }
    for (const auto& [column, coefficient] : coefficients) {
        const auto [low, high] = bounds[column];
        const double above = values[column] - static_cast<double>(low);
        const double below = static_cast<double>(high) - values[column];
        const bool is_from_high = below < above;
        sum.bound -= coefficient * (is_from_high ? high : low);
        if (coefficient != 0 && low < high)
            sum.distances.push_back({is_from_high ? -coefficient : coefficient,
                                     std::min(above, below), WideValue{high} - low, column,
                                     is_from_high});
    }
    return sum;
}

/// The mixed integer rounding function, which is superadditive and never falls.
WideValue rounded(WideValue number, WideValue divisor, WideValue remainder) {
    const WideValue quotient = floor_quotient(number, divisor);
    return (divisor - remainder) * quotient +
           std::max<WideValue>(number - quotient * divisor - remainder, 0);
}

WideValue remainder_of(const Knapsack& sum, WideValue divisor) {
    return sum.bound - floor_quotient(sum.bound, divisor) * divisor;
}

/// Of the coefficients of the distances that are not 0, the one that cuts the deepest; or 0.
WideValue best_divisor(const Knapsack& sum) {
    constexpr std::size_t most_tries = 8;
    std::vector<WideValue> divisors;
    for (const Distance& one : sum.distances)
        if (const WideValue size = std::max(one.coefficient, -one.coefficient);
            one.value > 1e-4 && size > 1 << 16)
            divisors.push_back(size);
    sort_unique(divisors, std::greater{});
    divisors.resize(std::min(divisors.size(), most_tries));
    std::pair<double, WideValue> best{1e-5, 0};
    for (const WideValue divisor : divisors) {
        const WideValue remainder = remainder_of(sum, divisor);
        if (100 * remainder < divisor || 100 * remainder > 99 * divisor)
            continue;
        auto excess = -static_cast<double>(rounded(sum.bound, divisor, remainder));
        double square = 1;
        for (const Distance& one : sum.distances) {
            const auto coefficient =
                static_cast<double>(rounded(one.coefficient, divisor, remainder));
            excess += coefficient * one.value;
            square += coefficient * coefficient;
        }
        best = std::max(best, {excess / std::sqrt(square), divisor});
    }
    return best.second;
}

/// Divides it so that its coefficients are modest. One is rounded up only where that costs little.
void scale_down(Knapsack& sum) {
    WideValue largest = 0;
    for (const Distance& one : sum.distances)
        largest = std::max({largest, one.coefficient, -one.coefficient});
    const WideValue unit = largest / static_cast<WideValue>(coefficient_scale) + 1;
    for (Distance& one : sum.distances) {
        WideValue quotient = floor_quotient(one.coefficient, unit);
        const WideValue rise = (quotient + 1) * unit - one.coefficient;
        if (2 * rise < unit &&
            static_cast<double>(rise) * (static_cast<double>(one.most) - one.value) <
                static_cast<double>(unit) * (1 + one.value)) {
            ++quotient;
            sum.bound += rise * one.most;
        }
        one.coefficient = quotient;
    }
    sum.bound = floor_quotient(sum.bound, unit);
}

std::optional<Cut> in_columns(const Knapsack& sum, const LinearModel& model,
                              std::span<const Interval> bounds, std::span<const double> values) {
    std::map<int, WideValue> coefficients;
    WideValue bound = sum.bound;
    for (const auto& [coefficient, value, most, column, is_from_high] : sum.distances) {
        if (column >= 0) {
            coefficients[column] += is_from_high ? -coefficient : coefficient;
            bound += coefficient * (is_from_high ? -bounds[column].high : bounds[column].low);
        } else if (coefficient != 0) {
            bound -= coefficient * model.rows[~column].constant;
            for (const flat::Term& term : model.rows[~column].terms)
                coefficients[term.variable] -= coefficient * term.coefficient;
        }
    }
    Knapsack plain{{}, bound};
    for (const auto& [column, coefficient] : coefficients) {
        const auto [low, high] = bounds[column];
        plain.bound -= coefficient * low;
        if (low < high)
            plain.distances.push_back({coefficient, values[column] - static_cast<double>(low),
                                       WideValue{high} - low, column});
    }
    scale_down(plain);

    Cut cut;
    double square = 0;
    double magnitude = std::abs(static_cast<double>(plain.bound));
    cut.efficacy = -static_cast<double>(plain.bound);
    for (const auto& [coefficient, value, most, column, is_from_high] : plain.distances) {
        if (coefficient == 0)
            continue;
        const auto size = static_cast<double>(coefficient);
        cut.row.terms.push_back({static_cast<Value>(coefficient), column});
        plain.bound += coefficient * bounds[column].low;
        cut.efficacy += size * value;
        square += size * size;
        magnitude += std::abs(size) *
                     static_cast<double>(std::max(-bounds[column].low, bounds[column].high));
    }
    cut.row.constant = static_cast<Value>(plain.bound);
    cut.efficacy /= std::sqrt(square + 1);
    if (cut.row.terms.empty() || cut.efficacy < least_efficacy ||
        magnitude > LinearModel::max_cut_magnitude)
        return std::nullopt;
    return cut;
}

} // namespace

std::optional<Cut> rounding_cut(const LinearModel& model, std::span<const Interval> bounds,
                                std::span<const double> values,
                                std::span<const std::pair<int, double>> multipliers) {
    Knapsack sum = combination_of(model, bounds, values, multipliers);
    const WideValue divisor = best_divisor(sum);
    if (divisor == 0)
        return std::nullopt;
    const WideValue remainder = remainder_of(sum, divisor);
    for (Distance& one : sum.distances)
        one.coefficient = rounded(one.coefficient, divisor, remainder);
    sum.bound = rounded(sum.bound, divisor, remainder);
    scale_down(sum);
    return in_columns(sum, model, bounds, values);
}

} // namespace nogood::linear
