#include "common/stop_signals.hpp"

#include <poll.h>
#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <ctime>

namespace nogood {
namespace {

constexpr unsigned patience_seconds = 3;

std::atomic<int> caught_signal = 0;
sem_t wake_up; // unlike a condition variable, it may be used in a signal handler

void set_handler(int signal, void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    action.sa_flags = SA_RESTART;
    sigaction(signal, &action, nullptr);
}

void on_lost_patience(int /*signal*/) {
    const int saved_errno = errno;
    if (pollfd output{STDOUT_FILENO, POLLOUT, 0}; poll(&output, 1, 0) == 0) {
        std::signal(caught_signal, SIG_DFL);
        std::raise(caught_signal);
    }
    alarm(patience_seconds);
    errno = saved_errno;
}

void on_stop_signal(int signal) {
    if (caught_signal.exchange(signal) == 0) {
        set_handler(SIGALRM, on_lost_patience);
        alarm(patience_seconds);
    }
    sem_post(&wake_up);
}

} // namespace

void catch_stop_signals() {
    sem_init(&wake_up, 0, 0);
    set_handler(SIGINT, on_stop_signal);
    set_handler(SIGTERM, on_stop_signal);
}

bool is_stop_requested() {
    return caught_signal != 0;
}

void wait_for_stop(double seconds) {
    constexpr std::int64_t second = 1'000'000'000;
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    const std::int64_t end = now.tv_nsec + static_cast<std::int64_t>(seconds * second);
    const timespec deadline{now.tv_sec + end / second, end % second};
    sem_clockwait(&wake_up, CLOCK_MONOTONIC, &deadline);
}

void interrupt_wait() {
    sem_post(&wake_up);
}

} // namespace nogood
