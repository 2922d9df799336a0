#pragma once

#include "sat/clause_set.hpp"

#include <unordered_map>

namespace nogood::sat {

/// Families of sets, each a trie, for the question of subsumption: does the family hold a subset
/// of this set? Sets are ascending lists of literals, and known by a number.
class SetTries {
public:
    using SetId = std::uint32_t;
    static constexpr SetId no_set = UINT32_MAX;
    /// A new one is the empty family.
    struct Family {
        std::uint32_t root = 0;
    };

    void insert(Family& family, std::span<const Literal> set, SetId id);
    /// A member other than `except` that lies within `set`, or `no_set`.
    SetId find_subset(Family family, std::span<const Literal> set, SetId except = no_set);

    /// Nodes visited and bytes kept, so far.
    std::uint64_t steps() const { return steps_; }

private:
    /// With more children than this, a node also finds them by hashing.
    static constexpr std::uint32_t few_children = 16;

    struct Node {
        Literal member;
        SetId ending = no_set;
        std::uint32_t first_child = 0;
        std::uint32_t next_sibling = 0;
        std::uint32_t child_count = 0;
    };

    static std::uint64_t edge(std::uint32_t parent, Literal member) {
        return std::uint64_t{parent} << 32 | member.code;
    }
    std::uint32_t find_child(std::uint32_t parent, Literal member) const;
    std::uint32_t add_child(std::uint32_t parent, Literal member);

    std::vector<Node> nodes_{1}; // node 0 stands for none
    std::unordered_map<std::uint64_t, std::uint32_t> edges_;
    std::vector<std::pair<std::uint32_t, std::size_t>> pending_;
    std::uint64_t steps_ = 0;
};

} // namespace nogood::sat
