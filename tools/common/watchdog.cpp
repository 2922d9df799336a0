#include "common/watchdog.hpp"

#include "common/output.hpp"
#include "common/stop_signals.hpp"
#include "common/tool.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace nogood {
namespace {

constexpr double tick_seconds = 0.2;
constexpr double quiet_seconds = 1;

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

} // namespace

Watchdog::Watchdog(std::optional<double> seconds, LastWords last_words, Progress progress)
    : last_words_(std::move(last_words)) {
    if (isatty(STDERR_FILENO) != 0)
        progress_ = std::move(progress);
    catch_stop_signals();
    thread_ = std::thread([this, seconds] { watch(seconds); });
}

Watchdog::~Watchdog() {
    disarm();
    interrupt_wait();
    thread_.join();
}

void Watchdog::disarm() {
    const auto lock = lock_output();
    armed_ = false;
    erase_progress();
}

void Watchdog::stop_now() {
    const auto lock = lock_output();
    erase_progress();
    end_tool(last_words_());
}

void Watchdog::erase_progress() {
    if (progress_shown_)
        std::fputs("\r\033[K", stderr);
    progress_shown_ = false;
}

void Watchdog::set_busy(bool is_busy) {
    const auto lock = lock_output();
    erase_progress();
    busy_since_ = is_busy ? std::optional(Clock::now()) : std::nullopt;
}

void Watchdog::show_progress(double elapsed) {
    // Line wrap is off while it prints, or a narrow terminal would scroll.
    std::fprintf(stderr, "\r\033[K\033[?7l%.0f s  %s\033[?7h", elapsed, progress_().c_str());
    progress_shown_ = true;
}

void Watchdog::watch(std::optional<double> seconds) {
    const auto start = Clock::now();
    const double limit = seconds.value_or(HUGE_VAL);
    while (true) {
        wait_for_stop(std::clamp(limit - seconds_since(start), 0.0, tick_seconds));
        const auto lock = lock_output();
        if (!armed_)
            return;
        if (is_stop_requested() || seconds_since(start) >= limit)
            stop_now();
        flush_output(); // so that a slow trickle of answers reaches a pipe
        if (progress_ && busy_since_ && seconds_since(*busy_since_) >= quiet_seconds)
            show_progress(seconds_since(*busy_since_));
    }
}

int report_incomplete_output() {
    report("stopped before the output was complete");
    return exit_bad_input;
}

} // namespace nogood
