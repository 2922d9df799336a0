#include "explain/open_branches.hpp"

#include <algorithm>

namespace nogood::sat {

OpenBranches::OpenBranches(const Literals& branches, const ClauseSet& clauses)
    : link_of_(clauses.atom_count() + 1), is_branch_(clauses.code_count()) {
    for (const Literal branch : branches) {
        is_branch_[branch.code] = true;
        if (link_of_[branch.atom()] != 0)
            continue;
        const std::uint32_t link = links_.size();
        links_.push_back({branch, link - 1, 0});
        links_[link - 1].next = links_[0].previous = link_of_[branch.atom()] = link;
    }
}

void OpenBranches::catch_up(const Literals& trail) {
    for (; read_ < trail.size(); ++read_) {
        const Literal literal = trail[read_];
        if (link_of_[literal.atom()] == 0)
            continue;
        const Link& link = links_[link_of_[literal.atom()]];
        links_[link.previous].next = link.next;
        links_[link.next].previous = link.previous;
        decided_.emplace_back(read_, literal);
        if (is_branch_[literal.code])
            holding_.push_back(literal);
    }
}

void OpenBranches::back_to(std::size_t trail_size) {
    read_ = std::min(read_, trail_size);
    for (; !decided_.empty() && decided_.back().first >= trail_size; decided_.pop_back()) {
        const Literal literal = decided_.back().second;
        const std::uint32_t link = link_of_[literal.atom()];
        links_[links_[link].previous].next = links_[links_[link].next].previous = link;
        if (is_branch_[literal.code])
            holding_.pop_back();
    }
}

std::optional<Literal> OpenBranches::first() const {
    return links_[0].next == 0 ? std::nullopt : std::optional(links_[links_[0].next].branch);
}

} // namespace nogood::sat
