// FC-CBJ, from Prosser, "Hybrid algorithms for the constraint satisfaction problem".

#include "forward_checking/policy.hpp"

#include <algorithm>

namespace nogood::forward_checking {
namespace {

class Backjumping : public Policy {
public:
    explicit Backjumping(SearchState& state) : Policy(state), conflicts_(state.network.size()) {}

    void on_wipeout(VariableId hub) override { blame_reductions(hub, state_.depth() - 1); }

    void on_solution() override { fruitful_levels_ = state_.depth(); }

    int back_up(VariableId exhausted) override {
        const int level = state_.depth();
        blame_reductions(exhausted, level);
        const std::vector<int>& culprits = conflicts_[level];
        int target = culprits.empty() ? none : culprits.back();
        if (level < fruitful_levels_) {
            fruitful_levels_ = level;
            target = level - 1;
        }
        for (const int culprit : culprits)
            blame(culprit, target);
        for (int left = level; left > target; --left)
            conflicts_[left].clear();
        return target;
    }

private:
    void blame_reductions(VariableId variable, int level) {
        state_.for_each_reduction(variable,
                                  [&](const auto& reduction) { blame(reduction.level, level); });
    }

    void blame(int culprit, int level) {
        if (culprit >= level)
            return;
        std::vector<int>& culprits = conflicts_[level];
        const auto place = std::ranges::lower_bound(culprits, culprit);
        if (place == culprits.end() || *place != culprit)
            culprits.insert(place, culprit);
    }

    /// For each level, the earlier ones that its failed values depend on, ascending.
    std::vector<std::vector<int>> conflicts_;
    /// The first so many levels have had a solution below them, so they cannot be jumped from.
    int fruitful_levels_ = 0;
};

} // namespace

std::unique_ptr<Policy> make_backjumping(SearchState& state) {
    return std::make_unique<Backjumping>(state);
}

} // namespace nogood::forward_checking
