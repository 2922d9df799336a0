// Deletion with clause-set refinement and model rotation (Marques-Silva and Lynce, "On improving
// MUS extraction algorithms"). Whenever the core has halved, the work starts afresh on it alone.

#include "explain/deletion.hpp"

#include <algorithm>

namespace nogood::sat {
namespace {

class Deletion {
public:
    Deletion(std::vector<GroupStatus>& statuses, const CoreListener& on_core)
        : statuses_(statuses), on_core_(on_core) {}

    void start(std::unique_ptr<SelectedGroups> engine) {
        engine_ = std::move(engine);
        undecided_ = groups_that([](GroupStatus one) { return one == GroupStatus::undecided; });
        left_to_drop_ = std::max<std::ptrdiff_t>(std::ssize(undecided_) / 2, 50);
    }

    /// Whether the core can do without its last `count` undecided groups. If so, it drops those
    /// and all that the refutation did not use.
    bool refute_without(std::size_t count) {
        std::vector<int> kept(undecided_.begin(), undecided_.end() - count);
        if (!engine_->refute(kept, std::span(undecided_).last(count)))
            return false;
        for (const int group : undecided_)
            if (!std::ranges::binary_search(kept, group))
                statuses_[group] = GroupStatus::dropped;
        left_to_drop_ -= std::ssize(undecided_) - std::ssize(kept);
        settle_decided();
        if (on_core_)
            on_core_(core());
        return true;
    }

    /// An engine may refute without saying what it used. So after a run of successes that dropped
    /// no more than was asked, it asks for ever more at once.
    void take_step() {
        constexpr int patience = 2;
        const std::size_t before = undecided_.size();
        const std::size_t count =
            std::min(std::size_t{1} << std::max(bare_successes_ - patience, 0), before);
        if (refute_without(count)) {
            bare_successes_ += before - undecided_.size() == count ? 1 : 0;
            return;
        }
        bare_successes_ = std::max(bare_successes_ - 1, 0);
        engine_->rotate();
        if (count == 1)
            statuses_[undecided_.back()] = GroupStatus::needed;
        settle_decided();
    }

    bool is_done() const { return undecided_.empty(); }
    bool has_halved() const { return left_to_drop_ <= 0; }
    std::vector<int> core() const {
        return groups_that([](GroupStatus one) { return one != GroupStatus::dropped; });
    }

private:
    std::vector<int> groups_that(bool (*test)(GroupStatus)) const {
        std::vector<int> groups;
        for (int group = 0; group < std::ssize(statuses_); ++group)
            if (test(statuses_[group]))
                groups.push_back(group);
        return groups;
    }

    void settle_decided() {
        std::erase_if(undecided_, [&](int group) {
            if (statuses_[group] == GroupStatus::undecided)
                return false;
            if (!has_halved())
                engine_->settle(group, statuses_[group] == GroupStatus::needed);
            return true;
        });
    }

    std::vector<GroupStatus>& statuses_;
    const CoreListener& on_core_;
    std::unique_ptr<SelectedGroups> engine_;
    std::vector<int> undecided_;
    std::ptrdiff_t left_to_drop_ = 0;
    int bare_successes_ = 0;
};

} // namespace

std::optional<std::vector<int>>
shrink_by_deletion(std::vector<GroupStatus>& statuses,
                   const std::function<std::unique_ptr<SelectedGroups>()>& load,
                   const CoreListener& on_core) {
    Deletion deletion(statuses, on_core);
    deletion.start(load());
    if (!deletion.refute_without(0))
        return std::nullopt;
    while (!deletion.is_done()) {
        if (deletion.has_halved())
            deletion.start(load());
        else
            deletion.take_step();
    }
    return deletion.core();
}

} // namespace nogood::sat
