#pragma once

#include <algorithm>

namespace nogood {

/// Lets a costly propagator sit out more and more runs while it finds nothing. Something else must
/// decide its constraint.
class Backoff {
public:
    explicit Backoff(bool is_enabled) : is_enabled_(is_enabled) {}

    /// Unless it skips this run, calls `filter(pruned)`, which returns false at a dead end.
    template <class Filter>
    bool run(Filter filter) {
        if (runs_to_skip_ > 0) {
            --runs_to_skip_;
            return true;
        }
        bool pruned = false;
        const bool consistent = filter(pruned);
        if (is_enabled_) {
            // A dead end is worth the most; the values it prunes are often found anyway.
            idleness_ = consistent ? std::clamp(idleness_ + (pruned ? -1 : 1), 0, max_idleness)
                                   : idleness_ / 2;
            runs_to_skip_ = idleness_ / 4;
        }
        return consistent;
    }

private:
    static constexpr int max_idleness = 1024;

    bool is_enabled_;
    int idleness_ = 0;
    int runs_to_skip_ = 0;
};

} // namespace nogood
