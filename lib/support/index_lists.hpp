#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace nogood {

/// Many lists of indices in one array: a sparse matrix, or the edges of a graph.
class IndexLists {
public:
    int size() const { return static_cast<int>(starts_.size()) - 1; }
    bool empty() const { return size() == 0; }
    std::size_t item_count() const { return items_.size(); }
    std::span<const int> operator[](int list) const {
        return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
    }

    void add(std::span<const int> list) {
        items_.insert(items_.end(), list.begin(), list.end());
        close();
    }
    /// A list can also be built an item at a time.
    void push(int item) { items_.push_back(item); }
    void close() { starts_.push_back(items_.size()); }
    void clear() {
        items_.clear();
        starts_.resize(1);
    }

    /// For each index below `index_count`, the lists that hold it, in order.
    IndexLists transposed(int index_count) const;

private:
    std::vector<int> items_;
    std::vector<std::size_t> starts_{0};
};

/// For each key below `key_count`, the positions that have it. Only those in `kept` count, if
/// given.
IndexLists group_by(std::span<const int> keys, int key_count, const std::vector<bool>& kept = {});

/// Each vertex's strongly connected component, numbered so that no edge leads to a higher one.
std::vector<int> strong_components(const IndexLists& edges);

/// Whether each vertex is `start` or lies on a path from it.
std::vector<bool> reachable_from(const IndexLists& edges, int start);

} // namespace nogood
