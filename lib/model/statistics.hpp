#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <list>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace nogood {

/// A search has done all the work that its `Statistics` allow. This is no `Error`: the input is
/// fine, and what was found until then stands.
class OutOfWork : public std::exception {
public:
    const char* what() const noexcept override { return "the limit on work was reached"; }
};

/// Named counts that any thread may add to or read while a search runs. An inner loop counts in
/// its own variables and adds them here in batches.
class Statistics {
public:
    using Counter = std::atomic<std::uint64_t>;
    using Snapshot = std::vector<std::pair<std::string, std::uint64_t>>;

    /// Made at 0 on first use; the reference stays valid.
    Counter& operator[](const std::string& name);
    /// In the order of first use, and then "work".
    Snapshot snapshot() const;

    /// Work is counted and never timed, so a run that a limit cuts short repeats. A unit takes
    /// roughly a microsecond. Set the limit before any search starts.
    void limit_work(std::optional<std::uint64_t> most) { work_limit_ = most; }
    void add_work(std::uint64_t work) { work_ += work; }
    /// For work that is about to be done: `require_work_left`, and then `add_work`.
    void spend(std::uint64_t work) {
        require_work_left();
        add_work(work);
    }
    std::uint64_t work() const { return work_; }
    /// What the limit still allows, if there is one. Throws `OutOfWork` if that is nothing.
    std::optional<std::uint64_t> require_work_left() const;

private:
    mutable std::mutex mutex_;
    std::list<std::pair<std::string, Counter>> counters_;
    Counter work_ = 0;
    std::optional<std::uint64_t> work_limit_;
};

} // namespace nogood
