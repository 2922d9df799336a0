#include "model/distinct_members.hpp"

#include "support/index_lists.hpp"
#include "support/sort_unique.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace nogood {
namespace {

/// The blocks from `first` up to, but without, `end`.
struct BlockRun {
    int first;
    int end;
};

/// The integers, cut wherever an interval of a set starts or ends. No set tells the values of one
/// block apart, so a block stands for them all, with room for as many sets as it has values.
struct Blocks {
    std::vector<WideValue> cuts;
    std::vector<std::vector<BlockRun>> runs; // by set

    explicit Blocks(const std::vector<Domain>& sets) {
        for (const Domain& set : sets)
            for (const auto& [low, high] : set.intervals())
                cuts.insert(cuts.end(), {low, WideValue{high} + 1});
        sort_unique(cuts);
        const auto block_at = [&](WideValue cut) {
            return static_cast<int>(std::lower_bound(cuts.begin(), cuts.end(), cut) - cuts.begin());
        };
        for (const Domain& set : sets) {
            runs.emplace_back();
            for (const auto& [low, high] : set.intervals())
                runs.back().push_back({block_at(low), block_at(WideValue{high} + 1)});
        }
    }

    int count() const { return std::max(0, static_cast<int>(cuts.size()) - 1); }
    int set_count() const { return static_cast<int>(runs.size()); }
    Interval values(BlockRun run) const {
        return {static_cast<Value>(cuts[run.first]), static_cast<Value>(cuts[run.end] - 1)};
    }
};

/// Finds the next block that is not crossed out, in nearly constant time.
class OpenBlocks {
public:
    explicit OpenBlocks(int count) : next_(count + 1) { std::iota(next_.begin(), next_.end(), 0); }

    void cross_out(int block) { next_[block] = block + 1; }
    int from(int block) {
        while (next_[block] != block)
            block = next_[block] = next_[next_[block]];
        return block;
    }

private:
    std::vector<int> next_;
};

/// Gives each set a place in one of its blocks, by augmenting paths.
class BlockMatching {
public:
    explicit BlockMatching(const Blocks& blocks)
        : blocks_(blocks), holders_(blocks.count()), chosen_(blocks.set_count(), -1),
          with_room_(blocks.count()) {}

    bool place(int set) { return take_room(set) || augment(set); }

    const std::vector<int>& holders(int block) const { return holders_[block]; }
    bool has_room(int block) const {
        return std::ssize(holders_[block]) < blocks_.cuts[block + 1] - blocks_.cuts[block];
    }

private:
    bool take_room(int set) {
        for (const auto [first, end] : blocks_.runs[set]) {
            if (const int block = with_room_.from(first); block < end) {
                holders_[block].push_back(set);
                chosen_[set] = block;
                if (!has_room(block))
                    with_room_.cross_out(block);
                return true;
            }
        }
        return false;
    }

    bool augment(int start) {
        std::vector<int> displaced_by(blocks_.set_count(), -1);
        OpenBlocks unvisited(blocks_.count());
        queue_ = {start};
        for (std::size_t next = 0; next < queue_.size(); ++next) {
            const int set = queue_[next];
            if (const int left = chosen_[set]; take_room(set)) {
                pass_on(set, left, displaced_by);
                return true;
            }
            for (const auto [first, end] : blocks_.runs[set]) {
                for (int block = unvisited.from(first); block < end;
                     block = unvisited.from(block)) {
                    unvisited.cross_out(block);
                    for (const int rival : holders_[block]) {
                        displaced_by[rival] = set;
                        queue_.push_back(rival);
                    }
                }
            }
        }
        return false;
    }

    /// The place that `set` has left in `block` goes to the set that displaced it, and so on back.
    void pass_on(int set, int block, const std::vector<int>& displaced_by) {
        while (block >= 0) {
            const int heir = displaced_by[set];
            *std::ranges::find(holders_[block], set) = heir;
            std::swap(chosen_[heir], block);
            set = heir;
        }
    }

    const Blocks& blocks_;
    std::vector<std::vector<int>> holders_;
    std::vector<int> chosen_;
    std::vector<int> queue_;
    OpenBlocks with_room_;
};

/// A set points at its blocks, and a block at its holders. One more vertex holds all spare room and
/// points at every set, so a set can move to a block exactly if the two lie on a cycle. A run of
/// blocks is reached through a few nodes of a segment tree, whose leaves are the blocks.
class ExchangeGraph {
public:
    ExchangeGraph(const Blocks& blocks, const BlockMatching& matching) : leaves_(blocks.count()) {
        IndexLists edges;
        edges.close(); // the tree's root is node 1
        for (int node = 1; node < leaves_; ++node)
            edges.add(std::array{2 * node, 2 * node + 1});
        for (int block = 0; block < leaves_; ++block) {
            for (const int holder : matching.holders(block))
                edges.push(2 * leaves_ + holder);
            if (matching.has_room(block))
                edges.push(2 * leaves_ + blocks.set_count());
            edges.close();
        }
        for (const std::vector<BlockRun>& runs : blocks.runs) {
            for (const BlockRun run : runs)
                push_covering_nodes(run, edges);
            edges.close();
        }
        for (int set = 0; set < blocks.set_count(); ++set)
            edges.push(2 * leaves_ + set);
        edges.close();
        components_ = strong_components(edges);
    }

    int component_of_block(int block) const { return components_[leaves_ + block]; }
    int component_of_set(int set) const { return components_[2 * leaves_ + set]; }

private:
    void push_covering_nodes(BlockRun run, IndexLists& edges) const {
        for (int low = leaves_ + run.first, end = leaves_ + run.end; low < end;
             low /= 2, end /= 2) {
            if (low % 2 == 1)
                edges.push(low++);
            if (end % 2 == 1)
                edges.push(--end);
        }
    }

    int leaves_;
    std::vector<int> components_;
};

} // namespace

bool keep_distinct_members(std::vector<Domain>& sets) {
    if (sets.empty())
        return true;
    const Blocks blocks(sets);
    BlockMatching matching(blocks);
    // If the sets are intervals, no path is needed when those that end first choose first.
    std::vector<int> order(sets.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](int set) { return blocks.runs[set].back().end; });
    if (!std::ranges::all_of(order, [&](int set) { return matching.place(set); }))
        return false;
    const ExchangeGraph graph(blocks, matching);

    std::vector<int> alike_until(blocks.count()); // the next block of another component
    for (int block = blocks.count() - 1, end = block + 1; block >= 0; --block) {
        if (graph.component_of_block(block) != graph.component_of_block(end - 1))
            end = block + 1;
        alike_until[block] = end;
    }
    for (int set = 0; set < blocks.set_count(); ++set) {
        std::vector<Interval> kept;
        for (const auto [first, end] : blocks.runs[set])
            for (int block = first; block < end; block = alike_until[block])
                if (graph.component_of_block(block) == graph.component_of_set(set))
                    kept.push_back(blocks.values({block, std::min(end, alike_until[block])}));
        sets[set] = Domain::of_intervals(std::move(kept));
    }
    return true;
}

} // namespace nogood
