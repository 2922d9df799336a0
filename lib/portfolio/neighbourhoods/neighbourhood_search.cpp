#include "portfolio/neighbourhoods/neighbourhood_search.hpp"

#include "model/scheduler.hpp"
#include "model/tune.hpp"
#include "portfolio/neighbourhoods/decisions.hpp"
#include "portfolio/neighbourhoods/orders.hpp"
#include "portfolio/neighbourhoods/selection.hpp"
#include "search/learning/learning_engine.hpp"
#include <cstdio>

namespace nogood {
namespace {

class NeighbourhoodSearch final : public LearningEngine {
public:
    NeighbourhoodSearch(const flat::Problem& problem, std::vector<VariableId> advised,
                        std::uint64_t seed, Statistics& statistics)
        : LearningEngine(problem, seed, statistics), problem_(problem), random_(seed),
          selection_(problem, random_), orders_(problem), count_(statistics["neighbourhoods"]) {
        std::ranges::sort(advised);
        advised.erase(std::unique(advised.begin(), advised.end()), advised.end());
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
            if (!visit_ && offered_.empty() && current_.empty())
                search_.charge(deadline - work_done() + 1);
            else if (!visit_)
                enter();
            if (!visit_)
                break;
            const auto outcome = search_.run({deadline, visit_->last_conflict});
            if (outcome == LearningSearch::Outcome::solution && accept())
                return Step::solution;
            if (outcome == LearningSearch::Outcome::refuted && visit_->gain > 1)
                ask_for(1);
            else if (outcome == LearningSearch::Outcome::refuted)
                leave(true);
            else if (outcome == LearningSearch::Outcome::paused &&
                     search_.conflicts() >= visit_->last_conflict)
                leave(false);
        }
        return Step::paused;
    }

    void search_near(const Assignment& solution) override { offered_ = solution; }
    void require_better_than(Value objective) override {
        best_ = is_better(objective) ? objective : best_;
    }
    // Facts hold only for better solutions, and this also moves among equal ones.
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
    /// To fill in the helpers of an offered solution, to improve, or to find another as good.
    enum class Aim { complete, improve, drift };
    struct Visit {
        Aim aim;
        int family = 0;
        double start = 0;
        std::uint64_t last_conflict = UINT64_MAX;
        WideValue gain = 1;
        bool has_improved = false;
    };

    static void keep_value(Kept& kept, VariableId x, Value value) {
        kept.literals.push_back({x, Operator::equal, value});
    }
    flat::Literal gaining(WideValue gain) const {
        return flat::better_than(*objective_, maximize_, current_[*objective_], gain);
    }

    void enter() {
        if (offered_.empty())
            return enter_neighbourhood();
        Kept kept;
        for (VariableId x = 0; x < problem_.original_count; ++x)
            if (problem_.domains[x].size() > 1)
                keep_value(kept, x, offered_[x]);
        offered_.clear();
        visit_ = Visit{Aim::complete};
        search_.confine(kept.literals, {});
    }

    void enter_neighbourhood() {
        ++count_;
        const int index = turns_.next();
        const Family& family = families_[index];
        const std::vector<VariableId>& pool = pools_[family.pool];
        const bool drifts = failures_ > 3 && random_.chance(tune("DRIFT", 0.3));
        const std::uint64_t patience = tune("LNSC", 50) + failures_ / tune("LNSG", 4);
        visit_ = Visit{drifts ? Aim::drift : Aim::improve, index, work_done(),
                       search_.conflicts() + patience};
        const auto count =
            static_cast<std::size_t>(family.share * static_cast<double>(pool.size()));
        const std::vector<bool> is_free =
            selection_.pick(family.kind, pool, std::min(count + 1, pool.size()), current_);
        Kept kept = family.keeps_order ? orders_.kept(current_, is_free) : Kept{};
        for (const VariableId x : pool)
            if (!is_free[x] && !(family.keeps_order && orders_.is_time(x)))
                keep_value(kept, x, current_[x]);
        kept.literals.push_back(gaining(drifts ? 0 : 1));
        search_.confine(kept.literals, kept.sums);
        search_.charge(5 + 0.02 * static_cast<double>(current_.size()) +
                       0.5 * static_cast<double>(kept.sums.size()));

        // Undefined values leave the choice to the search, which then starts tasks early.
        Assignment aim = current_;
        if (drifts || random_.chance(tune("FRESH", 0.5)))
            std::ranges::fill(aim, undefined_value);
        for (const VariableId x : pool)
            if (drifts && is_free[x] && !orders_.is_time(x) && problem_.domains[x].size() < 1 << 20)
                aim[x] = random_.between(problem_.domains[x].min(), problem_.domains[x].max());
        search_.brancher().aim_at(aim);
    }

    /// Whether the solution is the best yet.
    bool accept() {
        const Assignment& found = take_solution();
        const bool improves =
            visit_->aim != Aim::complete && gaining(1).holds_for(found[*objective_]);
        current_ = found;
        visit_->has_improved |= improves;
        if (visit_->aim == Aim::complete)
            failures_ = 0;
        if (improves) {
            search_.confine(gaining(1));
            ask_for(2 * visit_->gain);
        } else {
            leave(true);
        }
        const bool is_best = is_better(found[*objective_]);
        require_better_than(found[*objective_]);
        return is_best;
    }

    void ask_for(WideValue gain) {
        visit_->gain = std::min<WideValue>(gain, max_integer);
        search_.assume(gain > 1 ? std::vector{gaining(gain)} : std::vector<flat::Literal>{});
    }

    void leave(bool was_exhausted) {
        const Visit visit = *std::exchange(visit_, std::nullopt);
        search_.assume({});
        search_.release();
        if (visit.aim == Aim::complete)
            return;
        failures_ = visit.has_improved ? 0 : failures_ + 1;
        turns_.charge(visit.family, work_done() - visit.start);
        if (visit.has_improved)
            turns_.reward(visit.family, 0.5);
        if (tune("LNSLOG", 0)) {
            const Family& f = families_[visit.family];
            fprintf(
                stderr,
                "pool %zu/%zu kind %d order %d share %.3f aim %d exh %d imp %d work %.0f obj %ld\n",
                f.pool, pools_[f.pool].size(), int(f.kind), f.keeps_order, f.share, int(visit.aim),
                was_exhausted, visit.has_improved, work_done() - visit.start,
                current_[*objective_]);
        }
        if (visit.aim == Aim::drift)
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
    std::optional<Visit> visit_;
    std::uint64_t failures_ = 0; // since the last improvement
    Statistics::Counter& count_;
};

} // namespace

std::unique_ptr<FlatEngine> make_neighbourhood_search(const flat::Problem& problem,
                                                      std::vector<VariableId> advised,
                                                      std::uint64_t seed, Statistics& statistics) {
    return std::make_unique<NeighbourhoodSearch>(problem, std::move(advised), seed, statistics);
}

} // namespace nogood
