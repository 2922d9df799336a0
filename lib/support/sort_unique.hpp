#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace nogood {

/// Sorts the items and drops the repeats.
template <class Item, class Order = std::less<>>
void sort_unique(std::vector<Item>& items, Order order = {}) {
    std::ranges::sort(items, order);
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

} // namespace nogood
