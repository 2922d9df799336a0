#include "explain/set_tries.hpp"

#include <algorithm>

namespace nogood::sat {

std::uint32_t SetTries::find_child(std::uint32_t parent, Literal member) const {
    if (nodes_[parent].child_count > few_children) {
        const auto found = edges_.find(edge(parent, member));
        return found == edges_.end() ? 0 : found->second;
    }
    std::uint32_t child = nodes_[parent].first_child;
    while (child != 0 && nodes_[child].member != member)
        child = nodes_[child].next_sibling;
    return child;
}

std::uint32_t SetTries::add_child(std::uint32_t parent, Literal member) {
    constexpr std::size_t bytes_of_edge = 40;
    const std::uint32_t child = nodes_.size();
    nodes_.push_back({.member = member, .next_sibling = nodes_[parent].first_child});
    nodes_[parent].first_child = child;
    steps_ += sizeof(Node);
    if (++nodes_[parent].child_count > few_children)
        for (std::uint32_t next = child;
             next != 0 && edges_.emplace(edge(parent, nodes_[next].member), next).second;
             next = nodes_[next].next_sibling)
            steps_ += bytes_of_edge;
    return child;
}

void SetTries::insert(Family& family, std::span<const Literal> set, SetId id) {
    if (family.root == 0) {
        family.root = nodes_.size();
        nodes_.emplace_back();
    }
    std::uint32_t node = family.root;
    for (const Literal member : set) {
        const std::uint32_t child = find_child(node, member);
        node = child != 0 ? child : add_child(node, member);
    }
    nodes_[node].ending = id;
}

SetTries::SetId SetTries::find_subset(Family family, std::span<const Literal> set, SetId except) {
    if (family.root == 0)
        return no_set;
    pending_.assign(1, {family.root, 0});
    while (!pending_.empty()) {
        const auto [parent, start] = pending_.back();
        pending_.pop_back();
        const Node& node = nodes_[parent];
        if (node.ending != no_set && node.ending != except)
            return node.ending;
        if (node.child_count > few_children && node.child_count > set.size() - start) {
            steps_ += 1 + set.size() - start;
            for (std::size_t index = start; index < set.size(); ++index)
                if (const std::uint32_t child = find_child(parent, set[index]))
                    pending_.emplace_back(child, index + 1);
            continue;
        }
        steps_ += 1 + node.child_count;
        for (std::uint32_t child = node.first_child; child != 0;
             child = nodes_[child].next_sibling) {
            const Literal member = nodes_[child].member;
            const auto found = std::lower_bound(set.begin() + start, set.end(), member);
            if (found != set.end() && *found == member)
                pending_.emplace_back(child, found - set.begin() + 1);
        }
    }
    return no_set;
}

} // namespace nogood::sat
