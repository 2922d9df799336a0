#include "support/scheduler.hpp"

namespace nogood {

double Scheduler::Member::due() const {
    constexpr double most_gain = 7;
    return clock + debt / (share * (1 + most_gain * progress));
}

int Scheduler::add(double setup, double share) {
    members_.push_back({share, setup, now_});
    return static_cast<int>(members_.size()) - 1;
}

void Scheduler::set_share(int member, double share) {
    if (members_[member].share == 0)
        members_[member].clock = now_;
    members_[member].share = share;
}

void Scheduler::charge(int member, double work) {
    // Progress lasts for about this part of all the work so far.
    constexpr double memory = 0.05;
    Member& own = members_[member];
    own.clock = now_ = std::max(now_, own.due());
    own.debt = work;
    total_work_ += work;
    own.progress /= 1 + work / (memory * total_work_ + 1);
}

void Scheduler::reward(int member, double progress) {
    members_[member].progress = std::min(members_[member].progress + progress, 1.0);
}

} // namespace nogood
