#include "portfolio/distribute.hpp"

#include "portfolio/algorithms.hpp"
#include "portfolio/cubes.hpp"
#include "portfolio/threads.hpp"

namespace nogood {
namespace {

/// Searches one cube after another.
class CubeRunner final : public Engine {
public:
    explicit CubeRunner(std::shared_ptr<Cubes> cubes) : cubes_(std::move(cubes)) {}

    Step advance(std::uint64_t work) override {
        if (!engine_) {
            job_ = cubes_->take();
            if (!job_)
                return Step::exhausted;
            engine_ = make_engine(*job_).engine;
            if (best_)
                engine_->require_better_than(*best_);
        }
        const Step step = engine_->advance(work);
        if (step != Step::exhausted)
            return step;
        engine_.reset();
        return Step::paused;
    }

    const Assignment& solution() const override { return engine_->solution(); }
    bool is_distinct_on_shown() const override { return true; }

    void require_better_than(Value objective) override {
        best_ = objective;
        if (engine_)
            engine_->require_better_than(objective);
    }

private:
    std::shared_ptr<Cubes> cubes_;
    std::unique_ptr<Job> job_;
    std::unique_ptr<Engine> engine_;
    std::optional<Value> best_;
};

} // namespace

std::unique_ptr<Engine> make_distributed_engine(const Job& job) {
    const int threads = job.options.threads;
    const bool is_whole = job.options.part.count == 1;
    if (is_whole && threads == 1)
        return make_engine(job).engine;
    if (is_whole && job.task != Task::enumerate)
        return run_on_threads(job, Finish::first_exhausted,
                              [&job, threads, commons = std::make_shared<Commons>(job)](int lane) {
                                  return make_engine(job, {lane, threads, commons}).engine;
                              });
    const auto cubes = std::make_shared<Cubes>(job, threads);
    if (threads == 1)
        return std::make_unique<CubeRunner>(cubes);
    return run_on_threads(job, Finish::all_exhausted,
                          [cubes](int) { return std::make_unique<CubeRunner>(cubes); });
}

} // namespace nogood
