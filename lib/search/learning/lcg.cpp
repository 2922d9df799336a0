#include "search/learning/lcg.hpp"

#include "model/tune.hpp"
#include "search/learning/learning_engine.hpp"

namespace nogood {
namespace {

class Lcg final : public LearningEngine {
public:
    Lcg(const flat::Problem& problem, Task task, std::uint64_t seed, Statistics& statistics,
        std::unique_ptr<Guide> guide)
        : LearningEngine(problem, seed, statistics), task_(task), shown_(problem.shown),
          guide_(std::move(guide)) {
        search_.guide = guide_.get();
        search_.follows_guide = guide_ != nullptr && tune("GUIDE", 3) > 0;
        search_.on_restart = [this] { vary(); };
    }

    Step advance(std::uint64_t work) override {
        const double deadline = work_done() + static_cast<double>(work);
        for (;;) {
            const auto outcome = search_.run({deadline, gain_ > 1 ? leap_ends_ : UINT64_MAX});
            if (outcome == LearningSearch::Outcome::solution)
                return leave_solution();
            if (outcome == LearningSearch::Outcome::refuted && search_.core().empty())
                return Step::exhausted;
            if (outcome == LearningSearch::Outcome::paused && work_done() >= deadline)
                return Step::paused;
            leap(gain_ / (outcome == LearningSearch::Outcome::refuted ? 4 : 16));
        }
    }

    void require_better_than(Value objective) override {
        if (!is_better(objective))
            return;
        LearningEngine::require_better_than(objective);
        leap(gain_);
    }

    bool is_distinct_on_shown() const override { return true; }

private:
    void vary() {
        ++runs_;
        search_.follows_guide =
            guide_ != nullptr && tune("GUIDE", 3) > 0 &&
            ((guide_->leads() && tune("LEAD", 1)) || runs_ % int(tune("GUIDE", 3)) == 0);
        search_.brancher().follows_solution = runs_ / 8 % 4 < tune("SOL", 3);
    }

    Step leave_solution() {
        const Assignment& all = take_solution();
        if (task_ == Task::optimise) {
            // While solutions come easily it asks for ever larger gains.
            const bool was_easy = search_.conflicts() < leap_ends_;
            const WideValue before = best_.value_or(all[*objective_]);
            const WideValue gained =
                maximize_ ? all[*objective_] - before : before - all[*objective_];
            const WideValue next = was_easy && tune("LEAP", 1) ? 2 * std::max(gain_, gained) : 1;
            require_better_than(all[*objective_]);
            leap(next);
            return Step::solution;
        }
        std::vector<flat::Literal> differs;
        for (const VariableId x : task_ == Task::enumerate ? shown_ : std::vector<VariableId>{})
            differs.insert(differs.end(),
                           {{x, Operator::less_equal, all[x] - 1}, {x, Operator::greater, all[x]}});
        search_.add_clause(std::move(differs));
        return Step::solution;
    }

    void leap(WideValue gain) {
        const WideValue gap =
            maximize_ ? WideValue{*bound()} - *best_ : *best_ - WideValue{*bound()};
        gain_ = std::max<WideValue>(std::min(gain, gap / 2), 1);
        leap_ends_ = search_.conflicts() + tune("LEAPC", 50);
        search_.assume(gain_ > 1 ? std::vector{better_by(gain_)} : std::vector<flat::Literal>{});
    }

    Task task_;
    std::vector<VariableId> shown_;
    std::unique_ptr<Guide> guide_;
    std::uint64_t runs_ = 0;
    WideValue gain_ = 1;
    std::uint64_t leap_ends_ = 0;
};

} // namespace

std::unique_ptr<FlatEngine> make_lcg(const flat::Problem& problem, Task task, std::uint64_t seed,
                                     Statistics& statistics, std::unique_ptr<Guide> guide) {
    return std::make_unique<Lcg>(problem, task, seed, statistics, std::move(guide));
}

} // namespace nogood
