#pragma once

#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace nogood {

/// Threads that each run the same function once. If one of them throws, all are asked to stop.
class ThreadPool {
public:
    using Work = std::function<void(int thread, const std::stop_token& stop)>;

    ThreadPool() = default;
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;
    /// Asks them to stop, and waits for them.
    ~ThreadPool() { stop_.request_stop(); }

    /// The threads are numbered from 0.
    void start(int count, const Work& work);
    /// Waits for them all, and throws what the first to fail threw.
    void join();
    /// The same as both, but the caller's thread is one of the `count`.
    void run(int count, const Work& work);

    std::stop_token stop_token() const { return stop_.get_token(); }

private:
    void run_one(int thread, const Work& work);

    std::stop_source stop_;
    std::mutex mutex_;
    std::exception_ptr failure_;
    std::vector<std::jthread> threads_; // last, so that they end first
};

} // namespace nogood
