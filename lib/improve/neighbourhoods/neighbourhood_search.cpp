#include "improve/neighbourhoods/neighbourhood_search.hpp"

#include "improve/neighbourhoods/decisions.hpp"
#include "improve/neighbourhoods/orders.hpp"
#include "improve/neighbourhoods/selection.hpp"
#include "search/learning/learning_engine.hpp"
#include "support/scheduler.hpp"
#include "support/sort_unique.hpp"

namespace nogood {
namespace {

class NeighbourhoodSearch final : public LearningEngine {
public:
    NeighbourhoodSearch(const flat::Problem& problem, std::vector<VariableId> advised,
                        std::uint64_t seed, Statistics& statistics)
        : LearningEngine(problem, seed, statistics), problem_(problem), random_(seed),
          selection_(problem, random_), orders_(problem), count_(statistics["neighbourhoods"]) {
        sort_unique(advised);
        std::erase_if(advised, [&](VariableId x) {
            return problem.domains[x].size() == 1 || x == objective_;
        });
        pools_.push_back(decision_variables(problem));
        if (advised.size() > 1 && advised != pools_[0])
            pools_.push_back(std::move(advised));
        for (std::size_t pool = 0; pool < pools_.size(); ++pool) {
            const bool has_times =
                std::ranges::any_of(pools_[pool], [&](VariableId x) { return orders_.is_time(x); });
            for (const Selection::Kind kind : Selection::kinds) {
                for (int keeps_order = 0; keeps_order <= (has_times ? 1 : 0); ++keeps_order) {
                    const auto size = static_cast<double>(pools_[pool].size());
                    families_.push_back(
                        {pool, kind, keeps_order == 1, std::min(0.2, 50 / (size + 1))});
                    turns_.add();
                }
            }
        }
    }

    Step advance(std::uint64_t work) override {
        const double deadline = work_done() + static_cast<double>(work);
        while (work_done() < deadline) {
            if (!visit_ && !enter()) {
                search_.charge(deadline - work_done() + 1);
                break;
            }
            const auto outcome = search_.run({deadline, visit_->last_conflict});
            if (outcome == LearningSearch::Outcome::solution && accept())
                return Step::solution;
            if (outcome == LearningSearch::Outcome::refuted && visit_->gain > 1)
                ask_for(visit_->gain / 8);
            else if (outcome == LearningSearch::Outcome::refuted)
                leave(true);
            else if (outcome == LearningSearch::Outcome::paused &&
                     (search_.conflicts() >= visit_->last_conflict ||
                      work_done() > visit_->deadline))
                leave(false);
        }
        return Step::paused;
    }

    void search_near(const Assignment& solution) override { offered_ = solution; }
    void require_better_than(Value objective) override {
        best_ = is_better(objective) ? objective : best_;
    }
    // Facts hold only for better solutions, and this also moves among the others.
    void add_facts(std::span<const flat::Literal> /*facts*/) override {}
    std::vector<flat::Literal> take_facts() override { return {}; }

private:
    struct Family {
        std::size_t pool;
        Selection::Kind kind;
        bool keeps_order;
        /// The part of the pool that is set free.
        double share;
        double visits = 0;
    };
    enum class Aim {
        complete, ///< to fill in the helpers of another engine's solution
        improve,
        drift, ///< to another solution that is as good
        kick,  ///< to any other, out of a local optimum
    };
    struct Visit {
        Aim aim;
        int family = 0;
        double start = 0;
        double deadline = HUGE_VAL;
        std::uint64_t last_conflict = UINT64_MAX;
        WideValue gain = 1;
        bool has_improved = false;
    };

    flat::Literal gaining(WideValue gain) const {
        return flat::better_than(*objective_, maximize_, current_[*objective_], gain);
    }
    bool is_at_best() const { return current_[*objective_] == best_; }

    /// False if there is no solution to start from.
    bool enter() {
        // Completing every small step of another engine would leave no time to improve on them.
        constexpr int visits_an_offer = 3;
        if (!offered_.empty() && (current_.empty() || visits_since_offer_ >= visits_an_offer))
            enter_offered();
        else if (!current_.empty())
            enter_neighbourhood(next_aim());
        return visit_.has_value();
    }

    void enter_offered() {
        std::vector<flat::Literal> values;
        for (VariableId x = 0; x < problem_.original_count; ++x)
            if (problem_.domains[x].size() > 1)
                values.push_back({x, Operator::equal, offered_[x]});
        offered_.clear();
        visits_since_offer_ = 0;
        visit_ = Visit{Aim::complete, 0, work_done()};
        search_.confine(values, {});
    }

    /// After many failures it leaves a local optimum: by a kick, or back to the best one.
    Aim next_aim() {
        if (failures_ >= (is_at_best() ? 40 : 12) + kicks_) {
            failures_ = 0;
            const bool goes_back = !is_at_best() && !elite_.empty() && random_.chance(0.5);
            if (!goes_back) {
                ++kicks_;
                return Aim::kick;
            }
            current_ = elite_;
        }
        return failures_ > 3 && random_.chance(0.3) ? Aim::drift : Aim::improve;
    }

    void enter_neighbourhood(Aim aim) {
        ++count_;
        ++visits_since_offer_;
        const int index = turns_.next();
        const Family& family = families_[index];
        const std::vector<VariableId>& pool = pools_[family.pool];
        // In conflicts. It grows, so that the neighbourhoods do while nothing is found.
        const std::uint64_t patience = 30 + (failures_ + kicks_) / 2;
        visit_ = Visit{aim, index, work_done(),
                       work_done() + 10'000 + 100 * static_cast<double>(patience) +
                           20 * completion_work_,
                       search_.conflicts() + patience};
        const double share = aim == Aim::kick
                                 ? family.share + (1 - family.share) * random_.fraction() * 0.7
                                 : family.share;
        const auto count = static_cast<std::size_t>(share * static_cast<double>(pool.size()));
        const std::vector<bool> is_free =
            selection_.pick(family.kind, pool, std::min(count + 1, pool.size()), current_);
        Kept kept = family.keeps_order ? orders_.kept(current_, is_free) : Kept{};
        for (const VariableId x : pool)
            if (!is_free[x] && !(family.keeps_order && orders_.is_time(x)))
                kept.literals.push_back({x, Operator::equal, current_[x]});
        if (aim != Aim::kick)
            kept.literals.push_back(gaining(aim == Aim::drift ? 0 : 1));
        search_.confine(kept.literals, kept.sums);
        search_.charge(5 + static_cast<double>(std::exchange(selection_.work, 0)) / 1000 +
                       0.02 * static_cast<double>(current_.size()) +
                       0.3 * static_cast<double>(kept.sums.size()));

        // Undefined values leave the choice to the search, which then starts tasks early.
        Assignment near = current_;
        if (aim != Aim::improve || random_.chance(0.5))
            std::ranges::fill(near, undefined_value);
        for (const VariableId x : pool)
            if (aim != Aim::improve && is_free[x] && !orders_.is_time(x) &&
                problem_.domains[x].size() < 1 << 20)
                near[x] = random_.between(problem_.domains[x].min(), problem_.domains[x].max());
        search_.brancher().aim_at(near);
    }

    /// Whether the solution is the best yet.
    bool accept() {
        const Assignment& found = take_solution();
        const Value objective = found[*objective_];
        const Value before = current_.empty() ? objective : current_[*objective_];
        const bool improves = visit_->aim != Aim::complete && gaining(1).holds_for(objective);
        const bool is_best = is_better(objective);
        require_better_than(objective);
        if (objective == best_)
            elite_ = found;
        if (is_best)
            offered_.clear();
        if (is_best || visit_->aim == Aim::complete)
            failures_ = kicks_ = 0;
        current_ = found;
        visit_->has_improved |= improves;
        if (improves) {
            search_.confine(gaining(1));
            ask_for(4 * gain_of(objective, before));
        } else {
            leave(true);
        }
        return is_best;
    }

    void ask_for(WideValue gain) {
        visit_->gain = std::max<WideValue>(gain, 1);
        search_.assume(gain > 1 ? std::vector{gaining(gain)} : std::vector<flat::Literal>{});
    }

    void leave(bool was_exhausted) {
        const Visit visit = *std::exchange(visit_, std::nullopt);
        search_.assume({});
        search_.release();
        if (visit.aim == Aim::complete) {
            completion_work_ = work_done() - visit.start;
            return;
        }
        failures_ = visit.has_improved ? 0 : failures_ + 1;
        turns_.charge(visit.family, work_done() - visit.start);
        if (visit.has_improved)
            turns_.reward(visit.family, 0.5);
        if (visit.aim != Aim::improve)
            return;
        // The steps get smaller as the size settles.
        Family& family = families_[visit.family];
        const double step = 1.03 + 0.7 / std::sqrt(++family.visits);
        const double odds = family.share / (1 - family.share) * (was_exhausted ? step : 1 / step);
        family.share = std::clamp(odds / (1 + odds), 1e-4, 0.99);
    }

    const flat::Problem& problem_;
    Random random_;
    Selection selection_;
    Orders orders_;
    std::vector<std::vector<VariableId>> pools_;
    std::vector<Family> families_;
    Scheduler turns_;

    Assignment offered_;
    Assignment current_;
    Assignment elite_; // the last that was as good as any
    std::optional<Visit> visit_;
    int visits_since_offer_ = 0;
    double completion_work_ = 0;
    std::uint64_t failures_ = 0; // since the last improvement
    std::uint64_t kicks_ = 0;    // since the best solution
    Statistics::Counter& count_;
};

} // namespace

std::unique_ptr<FlatEngine> make_neighbourhood_search(const flat::Problem& problem,
                                                      std::vector<VariableId> advised,
                                                      std::uint64_t seed, Statistics& statistics) {
    return std::make_unique<NeighbourhoodSearch>(problem, std::move(advised), seed, statistics);
}

} // namespace nogood
