#pragma once

#include "model/domain.hpp"

#include <memory>

namespace nogood::tables {

/// Distinct values in the order in which they were given.
class ValueSet {
public:
    /// Of what is repeated, the first stays. Empty runs are dropped.
    explicit ValueSet(std::vector<Interval> runs);

    const std::vector<Interval>& runs() const { return runs_; }
    const Domain& members() const { return members_; }
    std::uint64_t size() const { return members_.size(); }
    bool contains(Value value) const { return members_.contains(value); }

    void for_each(const auto& visit) const {
        for (const auto [low, high] : runs_)
            for (WideValue value = low; value <= high; ++value)
                visit(static_cast<Value>(value));
    }

private:
    std::vector<Interval> runs_;
    Domain members_;
};

using SetPointer = std::shared_ptr<const ValueSet>;

inline SetPointer make_set(std::vector<Interval> runs) {
    return std::make_shared<const ValueSet>(std::move(runs));
}

} // namespace nogood::tables
