#pragma once

#include "abduce/exact/lockstep/lane.hpp"
#include "abduce/exact/lockstep/trials.hpp"

namespace nogood::abduce {

/// Bounds many nodes at once by dual ascent. A lane adds its unpaid columns, cheapest first, unless
/// they would prove the goals. Those left out are a minimal landmark (Haslum, Slaney and Thiébaux,
/// "Minimal landmarks for optimal delete-free planning"), so the bound rises by the cheapest of
/// them, and each is paid that much.
///
/// Starting afresh in each node gives better bounds than keeping its parent's landmarks.
class Ascent {
public:
    /// One cost for each column. Both arguments must outlive it.
    Ascent(const std::vector<Cost>& costs, Trials& goals) : costs_(costs), goals_(goals) {}

    /// Goes on in each lane until its bound reaches `enough`, or else its paid columns prove the
    /// goals; those are then its set in the trials. Returns the number of landmarks.
    std::size_t run(const std::vector<Lane*>& lanes, Cost enough);

    Work take_work() { return std::exchange(work_, 0); }

private:
    void begin(Lane& lane);
    void mark_paid(Lane& lane, int column);
    bool pay_for_landmark(Lane& lane, Cost enough);

    const std::vector<Cost>& costs_;
    Trials& goals_;
    std::vector<Lane*> rising_;
    /// A lane's unpaid columns in and out of its landmark, with room for a sentinel.
    std::array<PricedColumn, most_columns + 1> members_{};
    std::array<PricedColumn, most_columns + 1> others_{};
    Work work_ = 0;
};

} // namespace nogood::abduce
