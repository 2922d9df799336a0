#pragma once

#include <cstdint>
#include <queue>
#include <utility>

namespace nogood::consistency {

/// Hands out numbers as a lift serves floors: upwards while any is ahead, then downwards.
class SweepQueue {
public:
    bool empty() const { return ahead_.empty() && behind_.empty(); }

    void push(int number) {
        if (direction_ * number > direction_ * last_)
            ahead_.push(-direction_ * number);
        else
            behind_.push(direction_ * number);
    }

    int pop() {
        if (ahead_.empty()) {
            std::swap(ahead_, behind_);
            direction_ = -direction_;
        }
        last_ = -direction_ * ahead_.top();
        ahead_.pop();
        return last_;
    }

private:
    // Signed so that the next in each sweep is the greatest.
    std::priority_queue<int> ahead_;
    std::priority_queue<int> behind_;
    int direction_ = 1;
    int last_ = -1;
};

} // namespace nogood::consistency
