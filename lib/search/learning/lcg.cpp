#include "search/learning/lcg.hpp"

#include "search/learning/learning_engine.hpp"
#include "support/random.hpp"

namespace nogood {
namespace {

class Lcg final : public LearningEngine {
public:
    Lcg(const flat::Problem& problem, Task task, std::uint64_t seed, Statistics& statistics,
        std::unique_ptr<Guide> guide)
        : LearningEngine(problem, seed, statistics), task_(task), guide_(std::move(guide)),
          random_(seed) {
        if (task == Task::enumerate)
            shown_ = problem.shown;
        search_.guide = guide_.get();
        search_.follows_guide = guide_ != nullptr;
        search_.on_restart = [this] { vary(); };
    }

    Step advance(std::uint64_t work) override {
        const double deadline = work_done() + static_cast<double>(work);
        for (;;) {
            const auto outcome = search_.run({deadline, best_ ? leap_.end : UINT64_MAX});
            if (outcome == LearningSearch::Outcome::solution)
                return leave_solution();
            if (outcome == LearningSearch::Outcome::refuted && search_.core().empty())
                return Step::exhausted;
            if (outcome == LearningSearch::Outcome::paused && work_done() >= deadline)
                return Step::paused;
            if (is_led())
                aim_near_bound(outcome == LearningSearch::Outcome::refuted);
            else if (outcome == LearningSearch::Outcome::refuted)
                leap(leap_.gain / 4);
            else if (leap_.gain > 1)
                leap(leap_.end - leap_.start == bold_try ? 1 : leap_.gain / 16);
            else // a bold aim prunes so much more that it can reach solutions far from the last
                leap(gap() >> random_.between(1, 7), bold_try);
        }
    }

    void require_better_than(Value objective) override {
        if (!is_better(objective))
            return;
        best_ = objective;
        // A dive on the relaxation is too dear to give up for each small step of another engine.
        if (is_led())
            return search_.add_facts(std::array{better_by(1)});
        search_.add_clause({better_by(1)});
        leap(leap_.gain);
    }

    bool is_distinct_on_shown() const override { return true; }

private:
    /// A gain on the best solution that is assumed from one count of conflicts to another.
    struct Leap {
        WideValue gain = 1;
        std::uint64_t start = 0;
        std::uint64_t end = 1; // by then the relaxation has its cuts
    };
    // In conflicts.
    static constexpr std::uint64_t short_try = 50;
    static constexpr std::uint64_t bold_try = 300;
    static constexpr std::uint64_t between_bold_tries = 1000;

    bool is_led() const { return guide_ && guide_->leads(); }
    WideValue gap() const { return gain_of(*bound(), *best_); }

    /// One run in three goes by the guide, and one in four by the last values and not the best.
    void vary() {
        ++runs_;
        search_.follows_guide = guide_ && (is_led() || runs_ % 3 == 0);
        search_.brancher().follows_solution = runs_ / 8 % 4 < 3;
    }

    Step leave_solution() {
        const Assignment& found = take_solution();
        if (task_ == Task::optimise) {
            aim_higher(found[*objective_]);
            return Step::solution;
        }
        std::vector<flat::Literal> differs;
        for (const VariableId x : shown_)
            differs.insert(differs.end(), {{x, Operator::less_equal, found[x] - 1},
                                           {x, Operator::greater, found[x]}});
        search_.add_clause(std::move(differs));
        return Step::solution;
    }

    /// While solutions come easily it asks for ever larger gains.
    void aim_higher(Value reached) {
        const bool was_easy = search_.conflicts() < leap_.start + short_try;
        const WideValue gained = gain_of(reached, best_.value_or(reached));
        require_better_than(reached);
        search_.settle_root();
        if (!is_led())
            leap(was_easy ? std::max(3 * gained, gap() / 1024) : 1);
        else if (margin_ > 0)
            aim_for(1, bold_try);
    }

    void leap(WideValue wanted, std::uint64_t length = short_try) {
        const WideValue gain = std::max<WideValue>(std::min(wanted, gap() / 2), 1);
        aim_for(gain, gain > 1 ? length : between_bold_tries + search_.conflicts() / 4);
    }

    /// A relaxation's optimum is usually near its bound, and depth-first search only creeps there.
    /// So it tries within a margin of the bound, which grows while there is nothing in it.
    void aim_near_bound(bool was_refuted) {
        search_.settle_root();
        const bool has_run_out = !was_refuted && leap_.gain > 1;
        margin_ = 1 + (was_refuted ? 4 * margin_
                                   : std::min<WideValue>(gap() / 3, std::abs(*bound()) / 50));
        if (has_run_out || 2 * margin_ >= gap())
            aim_for(1, bold_try + search_.conflicts());
        else
            aim_for(gap() - margin_, 2 * short_try + search_.conflicts() / 4);
    }

    void aim_for(WideValue gain, std::uint64_t length) {
        if (gain > 1 || leap_.gain > 1)
            search_.assume(gain > 1 ? std::vector{better_by(gain)} : std::vector<flat::Literal>{});
        leap_ = {gain, search_.conflicts(), search_.conflicts() + length};
    }

    Task task_;
    std::vector<VariableId> shown_;
    std::unique_ptr<Guide> guide_;
    Random random_;
    std::uint64_t runs_ = 0;
    Leap leap_;
    WideValue margin_ = 0;
};

} // namespace

std::unique_ptr<FlatEngine> make_lcg(const flat::Problem& problem, Task task, std::uint64_t seed,
                                     Statistics& statistics, std::unique_ptr<Guide> guide) {
    return std::make_unique<Lcg>(problem, task, seed, statistics, std::move(guide));
}

} // namespace nogood
