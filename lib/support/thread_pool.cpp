#include "support/thread_pool.hpp"

namespace nogood {

void ThreadPool::run_one(int thread, const Work& work) try {
    work(thread, stop_.get_token());
} catch (...) {
    const std::scoped_lock lock(mutex_);
    if (!failure_)
        failure_ = std::current_exception();
    stop_.request_stop();
}

void ThreadPool::start(int count, const Work& work) {
    for (int thread = 0; thread < count; ++thread)
        threads_.emplace_back([this, work, thread] { run_one(thread, work); });
}

void ThreadPool::join() {
    threads_.clear();
    if (failure_)
        std::rethrow_exception(failure_);
}

void ThreadPool::run(int count, const Work& work) {
    start(count - 1, work);
    run_one(count - 1, work);
    join();
}

} // namespace nogood
