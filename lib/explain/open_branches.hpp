#pragma once

#include "sat/clause_set.hpp"

#include <optional>

namespace nogood::sat {

/// Follows a trail, and knows which of some literals it has made true and which it has left open.
/// Scanning them would cost a search their whole number for each model. The open ones are a linked
/// list instead, to which they return in reverse order (Knuth, "Dancing links").
class OpenBranches {
public:
    OpenBranches(const Literals& branches, const ClauseSet& clauses);

    /// Takes in what the trail has gained. No atom may be in it twice.
    void catch_up(const Literals& trail);
    /// Call when the trail is cut back to this size.
    void back_to(std::size_t trail_size);

    /// The earliest branch that is not decided.
    std::optional<Literal> first() const;
    /// The branches that hold, in the order of the trail.
    const Literals& holding() const { return holding_; }

private:
    struct Link {
        Literal branch;
        std::uint32_t previous = 0;
        std::uint32_t next = 0;
    };

    std::vector<Link> links_{1};         // a ring through link 0, which has no branch
    std::vector<std::uint32_t> link_of_; // by atom, or 0
    std::vector<bool> is_branch_;        // by literal
    std::vector<std::pair<std::size_t, Literal>> decided_; // with their places in the trail
    Literals holding_;
    std::size_t read_ = 0;
};

} // namespace nogood::sat
