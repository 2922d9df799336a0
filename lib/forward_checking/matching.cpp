#include "forward_checking/matching.hpp"

#include <algorithm>

namespace nogood::forward_checking {
namespace {

/// 1 for `>` and `>=`, -1 for `<` and `<=`, else 0.
int direction_of(const Spoke& spoke) {
    using enum Operator;
    const auto comparison = spoke.link->comparison;
    if (comparison == greater || comparison == greater_equal)
        return 1;
    return comparison == less || comparison == less_equal ? -1 : 0;
}

/// The only element of `nogood` that `other` lacks, or null.
const Spoke* sole_difference(std::span<const Spoke> nogood, std::span<const Spoke> other) {
    std::vector<Spoke> scratch;
    const int element = sole_unmatched(Matching::identity, nogood, other, scratch);
    return element == none ? nullptr : &nogood[element];
}

} // namespace

bool excludes_as_much(const Spoke& source, const Spoke& image) {
    const Bits left = image.allowed();
    if (source.link->to == image.link->to)
        return is_subset(left, source.allowed());
    const std::vector<Value>& values = *source.link->to;
    for (int index = next_bit(left, 0); index != none; index = next_bit(left, index + 1)) {
        const auto place = std::ranges::lower_bound(values, (*image.link->to)[index]);
        if (!has_bit(source.allowed().data(), place - values.begin()))
            return false;
    }
    return true;
}

int sole_unmatched(Matching matching, std::span<const Spoke> nogood, std::span<const Spoke> spokes,
                   std::vector<Spoke>& scratch) {
    if (spokes.size() + 1 < nogood.size())
        return none;
    int unmatched = none;
    scratch.assign(spokes.begin(), spokes.end());
    auto free = scratch.begin();
    for (int element = 0; element < std::ssize(nogood); ++element) {
        const auto image = std::find_if(free, scratch.end(), [&](const Spoke& spoke) {
            return matches(matching, nogood[element], spoke);
        });
        if (image != scratch.end())
            std::iter_swap(free++, image);
        else if (std::exchange(unmatched, element) != none)
            return none;
    }
    return unmatched;
}

bool is_more_inclusive(std::span<const Spoke> kept, std::span<const Spoke> other) {
    if (kept.size() != other.size())
        return false;
    const Spoke* ours = sole_difference(kept, other);
    const Spoke* theirs = ours != nullptr ? sole_difference(other, kept) : nullptr;
    return theirs != nullptr && direction_of(*ours) != 0 &&
           direction_of(*ours) == direction_of(*theirs) && excludes_as_much(*ours, *theirs);
}

} // namespace nogood::forward_checking
