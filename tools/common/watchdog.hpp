#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <thread>

namespace nogood {

/// Ends the tool at its time limit, or on SIGINT or SIGTERM, whatever the other threads are doing:
/// reading, encoding or searching. Make at most one, after whatever its functions use.
class Watchdog {
public:
    /// Prints the best answer so far and returns the exit status. Runs under `lock_output`.
    using LastWords = std::function<int()>;
    /// One line that says how a long run is going; shown on standard error if that is a terminal.
    using Progress = std::function<std::string()>;

    Watchdog(std::optional<double> seconds, LastWords last_words, Progress progress = {});
    ~Watchdog();

    /// Ends the tool as the time limit would.
    [[noreturn]] void stop_now();
    /// Call before printing the final answer, so that there is only one.
    void disarm();
    /// Call under `lock_output` before printing anything that could share a screen with the line.
    void erase_progress();
    /// For a tool that waits between tasks. The progress line shows only while it is busy, with the
    /// time of the current task.
    void set_busy(bool is_busy);

private:
    void watch(std::optional<double> seconds);
    void show_progress(double elapsed);

    LastWords last_words_;
    Progress progress_;
    bool armed_ = true; // guarded by `lock_output`, like the next two
    bool progress_shown_ = false;
    std::optional<std::chrono::steady_clock::time_point> busy_since_ =
        std::chrono::steady_clock::now();
    std::thread thread_;
};

/// The last words of a tool whose output is of no use unless it is whole.
int report_incomplete_output();

} // namespace nogood
