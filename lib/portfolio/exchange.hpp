#pragma once

#include "flat/problem.hpp"

#include <mutex>

namespace nogood {

/// What the engines on one flat problem have found, for each other. Any thread may use it.
class Exchange {
public:
    struct Incumbent {
        Assignment values;
        Value objective;
    };
    /// How far a reader has come.
    struct Cursor {
        std::shared_ptr<const Incumbent> incumbent;
        std::size_t facts = 0;
    };
    struct News {
        /// Null unless it has changed. The facts may take it for granted.
        std::shared_ptr<const Incumbent> incumbent;
        std::vector<flat::Literal> facts;
        std::optional<Value> bound;
    };

    /// Null unless it is the best yet.
    std::shared_ptr<const Incumbent> offer(Incumbent found, const Objective& objective) {
        const std::scoped_lock lock(mutex_);
        if (incumbent_ && !objective.prefers(found.objective, incumbent_->objective))
            return nullptr;
        return incumbent_ = std::make_shared<const Incumbent>(std::move(found));
    }

    void offer_bound(Value bound, const Objective& objective) {
        const std::scoped_lock lock(mutex_);
        bound_ = bound_ && objective.prefers(bound, *bound_) ? bound_ : bound;
    }

    void add_facts(std::span<const flat::Literal> facts) {
        const std::scoped_lock lock(mutex_);
        facts_.insert(facts_.end(), facts.begin(), facts.end());
    }

    News read(Cursor& cursor) const {
        const std::scoped_lock lock(mutex_);
        const auto unread = std::span(facts_).subspan(std::exchange(cursor.facts, facts_.size()));
        return {std::exchange(cursor.incumbent, incumbent_) == incumbent_ ? nullptr : incumbent_,
                {unread.begin(), unread.end()},
                bound_};
    }

private:
    mutable std::mutex mutex_;
    std::shared_ptr<const Incumbent> incumbent_;
    std::vector<flat::Literal> facts_;
    std::optional<Value> bound_;
};

} // namespace nogood
