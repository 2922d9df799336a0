#pragma once

#include "model/check.hpp"
#include "support/random.hpp"

#include <array>
#include <unordered_set>

namespace nogood {

/// Two engines each list every solution once; this tells which of them the other has not listed.
/// It remembers only the solutions that one engine has yet to reach.
class JointListing {
public:
    enum class Finder { search, learner };

    /// The problem must outlive it.
    explicit JointListing(const Problem& problem) : problem_(problem), shown_(problem.shown()) {}

    bool is_new(const Assignment& solution, Finder finder) {
        if (is_search_alone_ && found_only_by(Finder::learner).empty())
            return true;
        std::vector<Value> shown = project(problem_, shown_, solution);
        const Finder other = finder == Finder::search ? Finder::learner : Finder::search;
        if (found_only_by(other).erase(shown) > 0)
            return false;
        if (!is_search_alone_)
            found_only_by(finder).insert(std::move(shown));
        return true;
    }

    /// The learner will list no more, so nothing need be remembered for it.
    void leave_to_search() {
        is_search_alone_ = true;
        found_only_by(Finder::search).clear();
    }

private:
    using Solutions = std::unordered_set<std::vector<Value>, SequenceHash>;

    Solutions& found_only_by(Finder finder) { return found_[static_cast<int>(finder)]; }

    const Problem& problem_;
    std::vector<Shown> shown_;
    std::array<Solutions, 2> found_;
    bool is_search_alone_ = false;
};

} // namespace nogood
