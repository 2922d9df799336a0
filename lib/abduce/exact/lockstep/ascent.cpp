#include "abduce/exact/lockstep/ascent.hpp"

#include "abduce/incumbent.hpp"

namespace nogood::abduce {

std::size_t Ascent::run(const std::vector<Lane*>& lanes, Cost enough) {
    std::size_t landmarks = 0;
    goals_.clear();
    for (Lane* lane : lanes)
        begin(*lane);
    for (rising_ = lanes; !rising_.empty();) {
        for (const Lane* lane : rising_) {
            int step = 0;
            for (const PricedColumn& unpaid : lane->unpaid)
                goals_.plan_flip(lane->index, step++, unpaid.column);
            work_ += 10 * lane->unpaid.size();
        }
        goals_.run(Trials::Keep::failing);
        std::erase_if(rising_, [&](Lane* lane) { return goals_.start_proves(lane->index); });
        landmarks += rising_.size();
        std::erase_if(rising_, [&](Lane* lane) { return !pay_for_landmark(*lane, enough); });
    }
    return landmarks;
}

void Ascent::begin(Lane& lane) {
    lane.ascent = lane.node.cost;
    lane.paid = lane.node.assumed;
    lane.paid.for_each([&](int column) { goals_.assume(lane.index, column); });
    lane.unpaid.clear();
    lane.node.free.for_each([&](int column) {
        if (costs_[column] == 0)
            mark_paid(lane, column);
        else
            lane.unpaid.push_back({costs_[column], column});
    });
}

void Ascent::mark_paid(Lane& lane, int column) {
    lane.paid.insert(column);
    goals_.assume(lane.index, column);
}

/// Returns false if that lifts the bound far enough.
bool Ascent::pay_for_landmark(Lane& lane, Cost enough) {
    // Splits the columns, and below merges them again, with no branch to mispredict.
    std::size_t member_count = 0;
    std::size_t other_count = 0;
    for (int step = 0; step < std::ssize(lane.unpaid); ++step) {
        members_[member_count] = others_[other_count] = lane.unpaid[step];
        const std::size_t is_member = goals_.flip_proves(lane.index, step) ? 1 : 0;
        member_count += is_member;
        other_count += 1 - is_member;
    }
    const Cost price = members_[0].reduced;
    lane.ascent = member_count == 0 ? infinite_cost : lane.ascent + price;
    if (lane.ascent >= enough)
        return false;
    std::size_t member = 0;
    for (PricedColumn& priced : std::span(members_).first(member_count))
        priced.reduced -= price;
    members_[member_count].reduced = others_[other_count].reduced = infinite_cost;
    while (members_[member].reduced == 0)
        mark_paid(lane, members_[member++].column);
    lane.unpaid.resize(lane.unpaid.size() - member);
    const PricedColumn* left = &members_[member];
    const PricedColumn* right = others_.data();
    for (PricedColumn& next : lane.unpaid) {
        const bool is_left = left->reduced < right->reduced;
        next = *(is_left ? left : right);
        left += is_left ? 1 : 0;
        right += is_left ? 0 : 1;
    }
    return true;
}

} // namespace nogood::abduce
