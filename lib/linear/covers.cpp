#include "linear/cuts.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::linear {
namespace {

/// A 0/1 column of a knapsack, or its complement where the coefficient is negative.
struct Item {
    WideValue weight;
    double value;
    int column;
    bool is_complement;
};

/// Moves a minimal cover to the front, and returns its size. 0 if there is none.
std::size_t choose_cover(std::span<Item> items, WideValue room) {
    std::ranges::stable_sort(items, {}, [](const Item& item) {
        return (1.000001 - item.value) / static_cast<double>(item.weight);
    });
    std::size_t size = 0;
    for (; size < items.size() && room >= 0; ++size)
        room -= items[size].weight;
    if (room >= 0)
        return 0;
    std::ranges::stable_sort(items.first(size), std::greater{}, &Item::value);
    for (std::size_t at = size; at-- > 0;) {
        if (room + items[at].weight < 0) {
            room += items[at].weight;
            std::swap(items[at], items[--size]);
        }
    }
    std::ranges::stable_sort(items.subspan(size), std::greater{}, &Item::value);
    return size;
}

/// An inequality on some items of a knapsack, which holds while the rest are in or out as given.
/// Each of them is then set free in turn, with the best coefficient that keeps it valid.
class Lifting {
public:
    /// `room` is what the items that are in leave.
    Lifting(std::span<const Item> cover, WideValue room)
        : room_(room), most_(std::ssize(cover) - 1) {
        for (const Item& item : cover)
            add(item, 1);
    }

    bool fits(const Item& item) const { return item.weight <= room_; }
    void free_one_that_is_out(const Item& item) { add(item, most_ - best_in(room_ - item.weight)); }
    void free_one_that_is_in(const Item& item) {
        room_ += item.weight;
        const Value coefficient = best_in(room_) - most_;
        most_ += coefficient;
        add(item, coefficient);
    }

    /// Once no item is in, the bound stays, so larger totals do not matter.
    void settle_bound() { largest_total_ = most_; }

    Cut cut() const {
        Cut cut{{{}, Operator::less_equal, most_}, -static_cast<double>(most_)};
        double square = 0;
        for (const auto& [item, coefficient] : terms_) {
            cut.row.terms.push_back({item.is_complement ? -coefficient : coefficient, item.column});
            cut.row.constant -= item.is_complement ? coefficient : 0;
            cut.efficacy += static_cast<double>(coefficient) * item.value;
            square += static_cast<double>(coefficient * coefficient);
        }
        cut.efficacy /= std::sqrt(square);
        std::ranges::sort(cut.row.terms, {}, &flat::Term::variable);
        return cut;
    }

private:
    Value best_in(WideValue room) const {
        return std::ranges::upper_bound(least_weight_, room) - least_weight_.begin() - 1;
    }

    void add(const Item& item, Value coefficient) {
        if (coefficient == 0)
            return;
        terms_.emplace_back(item, coefficient);
        least_weight_.resize(std::min(std::ssize(least_weight_) - 1 + coefficient, largest_total_) +
                                 1,
                             least_weight_.back() + item.weight);
        for (Value total = std::ssize(least_weight_) - 1; total > 0; --total)
            least_weight_[total] =
                std::min(least_weight_[total],
                         least_weight_[std::max<Value>(total - coefficient, 0)] + item.weight);
    }

    WideValue room_;
    Value most_;
    Value largest_total_ = max_integer;
    std::vector<std::pair<Item, Value>> terms_;
    /// For each total of coefficients, the least weight of items that reach it.
    std::vector<WideValue> least_weight_{0};
};

} // namespace

std::optional<Cut> cover_cut(const flat::Linear& row, std::span<const Interval> bounds,
                             std::span<const double> values) {
    constexpr std::size_t longest = 1000; // lifting is quadratic
    if (row.terms.size() > longest)
        return std::nullopt;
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
    const auto in =
        std::ranges::stable_partition(items, [](auto& one) { return one.value < 0.999; });
    for (const Item& item : in)
        room -= item.weight;
    const std::span rest(items.begin(), in.begin());
    const std::size_t size = room >= 0 ? choose_cover(rest, room) : 0;
    if (size == 0)
        return std::nullopt;

    Lifting lifting(rest.first(size), room);
    std::vector<Item> out;
    for (const Item& item : rest.subspan(size)) {
        if (item.value > 0.001 && lifting.fits(item))
            lifting.free_one_that_is_out(item);
        else
            out.push_back(item);
    }
    for (const Item& item : in)
        lifting.free_one_that_is_in(item);
    lifting.settle_bound();
    for (const Item& item : out)
        if (lifting.fits(item))
            lifting.free_one_that_is_out(item);
    Cut cut = lifting.cut();
    return cut.efficacy > least_efficacy ? std::optional(std::move(cut)) : std::nullopt;
}

} // namespace nogood::linear
