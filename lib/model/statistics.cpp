#include "model/statistics.hpp"

namespace nogood {

Statistics::Counter& Statistics::operator[](const std::string& name) {
    const std::scoped_lock lock(mutex_);
    for (auto& [known, counter] : counters_)
        if (known == name)
            return counter;
    return counters_.emplace_back(name, 0).second;
}

Statistics::Snapshot Statistics::snapshot() const {
    const std::scoped_lock lock(mutex_);
    Snapshot counts(counters_.begin(), counters_.end());
    counts.emplace_back("work", work_);
    return counts;
}

std::optional<std::uint64_t> Statistics::require_work_left() const {
    if (!work_limit_)
        return std::nullopt;
    const std::uint64_t done = work_;
    if (done >= *work_limit_)
        throw OutOfWork();
    return *work_limit_ - done;
}

} // namespace nogood
