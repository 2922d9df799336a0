#pragma once

#include <numeric>
#include <vector>

namespace nogood {

/// Disjoint sets of the numbers from 0, with path halving. Each starts in a set of its own.
class UnionFind {
public:
    explicit UnionFind(std::size_t size = 0) : parents_(size) {
        std::iota(parents_.begin(), parents_.end(), 0);
    }

    /// The same member for all of a set.
    int leader_of(int member) {
        while (parents_[member] != member)
            member = parents_[member] = parents_[parents_[member]];
        return member;
    }
    /// Adds the member's set to that of the leader, which stays one.
    void put_under(int leader, int member) { parents_[leader_of(member)] = leader; }
    /// It is alone again. The rest of its set must be reset too before they are used.
    void reset(int member) { parents_[member] = member; }

private:
    std::vector<int> parents_;
};

} // namespace nogood
