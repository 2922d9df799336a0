#pragma once

#include <algorithm>
#include <vector>

namespace nogood {

/// Shares out counted work, so that runs repeat. Each member gets it in proportion to its share,
/// and several times that while it makes progress.
class Scheduler {
public:
    /// The member waits as if it had done `setup` already, so an easy problem never starts it.
    int add(double setup = 0, double share = 1);
    /// A member with a share of 0 gets no turn, and is owed nothing for that time.
    void set_share(int member, double share);

    /// The member furthest behind among those that `is_ready`, or -1.
    template <class Ready>
    int next(Ready is_ready) const {
        int chosen = -1;
        for (int member = 0; member < std::ssize(members_); ++member)
            if (members_[member].share > 0 && is_ready(member) &&
                (chosen < 0 || members_[member].due() < members_[chosen].due()))
                chosen = member;
        return chosen;
    }
    int next() const {
        return next([](int /*member*/) { return true; });
    }

    /// Ends a member's turn.
    void charge(int member, double work);
    /// Makes it wait for work that it has yet to do.
    void delay(int member, double work) { members_[member].debt += work; }
    /// A `progress` of 1 or more earns the most. It fades as the member works on.
    void reward(int member, double progress = 1);
    double total_work() const { return total_work_; }

private:
    struct Member {
        double share;
        /// The work of its last turn, which it has to wait off from `clock` on.
        double debt;
        double clock;
        double progress = 0;

        double due() const;
    };

    std::vector<Member> members_;
    double now_ = 0;
    double total_work_ = 0;
};

} // namespace nogood
