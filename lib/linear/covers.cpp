#include "linear/cuts.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::relaxation {
namespace {

/// A 0/1 column of a knapsack, or its complement where the coefficient is negative.
struct Item {
    WideValue weight;
    double value;
    int column;
    bool is_complement;
};

/// Moves a cover to the front, the fullest items first, and returns its size. 0 if there is none.
std::size_t choose_cover(std::vector<Item>& items, WideValue room) {
    std::ranges::stable_sort(items, {}, [](const Item& item) {
        return (1.000001 - item.value) / static_cast<double>(item.weight);
    });
    std::size_t size = 0;
    for (; size < items.size() && room >= 0; ++size)
        room -= items[size].weight;
    if (room >= 0)
        return 0;
    const auto first = items.begin();
    std::stable_sort(first, first + static_cast<std::ptrdiff_t>(size),
                     [](auto& a, auto& b) { return a.value > b.value; });
    for (std::size_t at = size; at-- > 0;) {
        if (room + items[at].weight < 0) {
            room += items[at].weight;
            std::swap(items[at], items[--size]);
        }
    }
    std::stable_sort(first, first + static_cast<std::ptrdiff_t>(size),
                     [](auto& a, auto& b) { return a.weight > b.weight; });
    return size;
}

} // namespace

std::optional<Cut> cover_cut(const flat::Linear& row, std::span<const Interval> bounds,
                             std::span<const double> values) {
    std::vector<Item> items;
    WideValue room = row.constant;
    for (const auto [coefficient, column] : row.terms) {
        const auto [low, high] = bounds[column];
        room -= WideValue{coefficient} * (coefficient > 0 ? low : high);
        if (low == 0 && high == 1)
            items.push_back({std::abs(coefficient),
                             coefficient > 0 ? values[column] : 1 - values[column], column,
                             coefficient < 0});
    }
    const std::size_t size = room > 0 ? choose_cover(items, room) : 0;
    if (size < 2)
        return std::nullopt;

    // The `heavy` items of the cover are cut down to `level / heavy` each, so that it just fits.
    std::size_t heavy = size;
    WideValue level = room;
    while (items[heavy - 1].weight * static_cast<WideValue>(heavy) <= level)
        level -= items[--heavy].weight;
    const auto scale = static_cast<WideValue>(heavy);
    std::vector<WideValue> totals; // of the heaviest, times `scale`
    for (std::size_t at = 0; at < size; ++at)
        totals.push_back((at > 0 ? totals.back() : 0) +
                         (at < heavy ? level : items[at].weight * scale));

    Cut cut{{{}, Operator::less_equal, static_cast<Value>(size) - 1},
            1 - static_cast<double>(size)};
    double square = 0;
    for (std::size_t at = 0; at < items.size(); ++at) {
        const auto& [weight, value, column, is_complement] = items[at];
        const Value lifted =
            at >= heavy && at < size
                ? 1
                : std::ranges::lower_bound(totals, weight * scale) - totals.begin();
        if (lifted == 0)
            continue;
        cut.row.terms.push_back({is_complement ? -lifted : lifted, column});
        cut.row.constant -= is_complement ? lifted : 0;
        cut.efficacy += static_cast<double>(lifted) * value;
        square += static_cast<double>(lifted * lifted);
    }
    cut.efficacy /= std::sqrt(square);
    return cut.efficacy > least_efficacy ? std::optional(std::move(cut)) : std::nullopt;
}

} // namespace nogood::relaxation
