#include "portfolio/threads.hpp"

#include "model/check.hpp"
#include "support/thread_pool.hpp"

#include <condition_variable>
#include <deque>

namespace nogood {
namespace {

class Team final : public Engine {
public:
    Team(const Job& job, Finish finish, const EngineMaker& make)
        : job_(job), awaited_(finish == Finish::first_exhausted ? 1 : job.options.threads) {
        pool_.start(job.options.threads, [this, make](int lane, const std::stop_token& stop) {
            work(*make(lane), stop);
        });
    }

    Step advance(std::uint64_t /*work*/) override {
        if (taken_.empty()) {
            std::unique_lock lock(mutex_);
            const bool has_news = changed_.wait(lock, pool_.stop_token(), [&] {
                return !found_.empty() || awaited_ <= 0 || bound_ != taken_bound_;
            });
            if (!has_news) { // a thread has failed, and the others may yet hand something on
                lock.unlock();
                rethrow_unless_answered();
                return Step::paused;
            }
            taken_bound_ = bound_;
            if (found_.empty() && awaited_ <= 0)
                return Step::exhausted;
            if (found_.empty())
                return Step::paused;
            taken_.swap(found_);
            changed_.notify_all();
        }
        solution_ = std::move(taken_.front());
        taken_.pop_front();
        return Step::solution;
    }

    const Assignment& solution() const override { return solution_; }
    bool is_distinct_on_shown() const override { return true; }
    std::optional<Value> bound() const override { return taken_bound_; }

private:
    void rethrow_unless_answered() try { pool_.join(); } catch (...) {
        if (found_.empty() && awaited_ > 0)
            throw;
    }

    void work(Engine& engine, const std::stop_token& stop) {
        constexpr std::size_t max_waiting = 1024;
        const auto& objective = job_.problem().objective();
        while (!stop.stop_requested()) {
            const Step step = engine.advance(work_slice);
            std::unique_lock lock(mutex_);
            if (step == Step::exhausted) {
                --awaited_;
                changed_.notify_all();
                return;
            }
            if (step == Step::solution) {
                changed_.wait(lock, stop, [&] { return found_.size() < max_waiting; });
                found_.push_back(engine.solution());
                changed_.notify_all();
                if (job_.task == Task::first)
                    return;
                if (objective) {
                    const Value value = evaluate(job_.problem(), objective->value, found_.back());
                    best_ = best_ && !objective->prefers(value, *best_) ? best_ : value;
                }
            }
            if (const auto own = engine.bound();
                own && (!bound_ || objective->prefers(*bound_, *own))) {
                bound_ = own;
                changed_.notify_all();
            }
            const std::optional<Value> best = best_;
            lock.unlock();
            if (best)
                engine.require_better_than(*best);
        }
    }

    const Job& job_;
    std::deque<Assignment> taken_;
    Assignment solution_;
    std::optional<Value> taken_bound_;

    std::mutex mutex_; // guards the next four
    std::deque<Assignment> found_;
    int awaited_;
    std::optional<Value> best_;
    std::optional<Value> bound_;
    std::condition_variable_any changed_;

    ThreadPool pool_; // last, so that its threads end first
};

} // namespace

std::unique_ptr<Engine> run_on_threads(const Job& job, Finish finish, const EngineMaker& make) {
    return std::make_unique<Team>(job, finish, make);
}

} // namespace nogood
