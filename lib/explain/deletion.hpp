#pragma once

// From a contradiction to a minimal set of groups that has it, whatever engine finds it.

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace nogood::sat {

/// What the search for a minimal core knows of a group.
enum class GroupStatus : std::uint8_t { undecided, needed, dropped };

/// An engine on the groups that have not been dropped, with a selector for each undecided one.
class SelectedGroups {
public:
    virtual ~SelectedGroups() = default;

    /// Whether the needed groups contradict the `kept`. If so, it may take out of those the ones
    /// that it did not use. The other undecided groups are `left_out`.
    virtual bool refute(std::vector<int>& kept, std::span<const int> left_out) = 0;
    /// After a failure to refute: marks the groups that the solution shows to be needed.
    virtual void rotate() = 0;
    /// Hears that a group is no longer undecided.
    virtual void settle(int group, bool is_needed) = 0;
};

/// Hears each core, ascending, that is smaller than the one before.
using CoreListener = std::function<void(const std::vector<int>&)>;

/// Returns the groups of a minimal core, ascending, or nothing if all the groups agree. It tries to
/// do without the last ones first. `load` makes an engine for the `statuses` as they are then.
std::optional<std::vector<int>>
shrink_by_deletion(std::vector<GroupStatus>& statuses,
                   const std::function<std::unique_ptr<SelectedGroups>()>& load,
                   const CoreListener& on_core);

} // namespace nogood::sat
