#include "search/learning/lcg.hpp"

#include "model/random.hpp"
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
            const auto outcome = search_.run({deadline, best_ ? leap_ends_ : UINT64_MAX});
            if (outcome == LearningSearch::Outcome::solution)
                return leave_solution();
            if (outcome == LearningSearch::Outcome::refuted && search_.core().empty())
                return Step::exhausted;
            if (outcome == LearningSearch::Outcome::paused && work_done() >= deadline)
                return Step::paused;
            if (outcome == LearningSearch::Outcome::refuted)
                leap(gain_ / 4, short_try);
            else if (gain_ > 1)
                leap(leap_length_ == short_try ? gain_ / 16 : 1, short_try);
            else // a bold aim prunes so much more that it can reach solutions far from the last
                leap(gap() >> random_.between(1, 7), tune("BOLD", 300));
        }
    }

    void require_better_than(Value objective) override {
        if (!is_better(objective))
            return;
        best_ = objective;
        // A dive on the relaxation is too dear to give up for each small step of another engine.
        if (is_led())
            search_.add_facts(std::array{better_by(1)});
        else
            search_.add_clause({better_by(1)});
        leap(gain_, short_try);
    }

    bool is_distinct_on_shown() const override { return true; }

private:
    bool is_led() const { return guide_ && guide_->leads(); }

    void vary() {
        ++runs_;
        search_.follows_guide = guide_ != nullptr && tune("GUIDE", 3) > 0 &&
                                (is_led() || runs_ % int(tune("GUIDE", 3)) == 0);
        search_.brancher().follows_solution = runs_ / 8 % 4 < tune("SOL", 3);
    }

    Step leave_solution() {
        const Assignment& all = take_solution();
        if (task_ == Task::optimise) {
            // While solutions come easily it asks for ever larger gains.
            const bool was_easy = search_.conflicts() < leap_starts_ + short_try;
            const WideValue before = best_.value_or(all[*objective_]);
            const WideValue gained =
                maximize_ ? all[*objective_] - before : before - all[*objective_];
            require_better_than(all[*objective_]);
            search_.settle_root();
            leap(was_easy ? std::max(tune("GROW", 3) * gained > 1e18
                                         ? gained
                                         : WideValue(tune("GROW", 3)) * gained,
                                     gap() / 1024)
                          : 1,
                 short_try);
            return Step::solution;
        }
        std::vector<flat::Literal> differs;
        for (const VariableId x : task_ == Task::enumerate ? shown_ : std::vector<VariableId>{})
            differs.insert(differs.end(),
                           {{x, Operator::less_equal, all[x] - 1}, {x, Operator::greater, all[x]}});
        search_.add_clause(std::move(differs));
        return Step::solution;
    }

    WideValue gap() const {
        return maximize_ ? WideValue{*bound()} - *best_ : *best_ - WideValue{*bound()};
    }

    /// Assumes that gain on the best solution for so many conflicts. A gain of 1 lasts longer.
    void leap(WideValue gain, std::uint64_t conflicts) {
        const bool was_leaping = gain_ > 1;
        gain_ = is_led() ? 1 : std::max<WideValue>(std::min(gain, gap() / 2), 1);
        leap_length_ = conflicts;
        leap_starts_ = search_.conflicts();
        leap_ends_ =
            leap_starts_ +
            (gain_ > 1 ? conflicts : std::uint64_t(tune("PLAIN", 1000)) + leap_starts_ / 4);
        if (gain_ > 1 || was_leaping)
            search_.assume(gain_ > 1 ? std::vector{better_by(gain_)}
                                     : std::vector<flat::Literal>{});
    }

    static constexpr std::uint64_t short_try = 50;

    Random random_{0};
    std::uint64_t leap_length_ = 0;
    std::uint64_t leap_starts_ = 0;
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
