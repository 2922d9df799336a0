#include "portfolio/portfolio.hpp"

#include "flatten/flatten.hpp"
#include "linear/relaxed_search.hpp"
#include "portfolio/clause_learner.hpp"
#include "portfolio/effort.hpp"
#include "portfolio/joint_listing.hpp"
#include "presolve/structure.hpp"
#include "search/advised_search.hpp"
#include "search/narrowed.hpp"
#include "search/reposting_mac.hpp"

namespace nogood {
namespace {

flat::Problem flatten_for(const Job& job) {
    return flatten(job.problem(), {.with_shown = job.task == Task::enumerate});
}

/// Gives each slice of work to a search, or to a helper that has earned it beside that: clause
/// learning, as `Effort` decides, branch and bound on the linear relaxation, or the search that the
/// model's author advises.
class Portfolio final : public Engine {
public:
    Portfolio(const Job& job, Lane lane, Renamings renamings, flat::Problem flat)
        : job_(job), seed_(job.options.seed + lane.index / 2), flat_(std::move(flat)),
          structure_(flat_, job.task, job.statistics()), expands_(renamings == Renamings::listed),
          may_learn_(lane.count == 1 || lane.index % 2 == 1) {
        if (may_learn_ && lane.count > 1) {
            start_learner();
            if (learner_)
                return;
            seed_ += lane.count;
        }
        if (job.task == Task::enumerate && may_learn_)
            listing_.emplace(job.problem());
        start_searcher();
        // It takes no seed, so other lanes would only repeat it.
        if (lane.index == 0 && mac_ != nullptr && RelaxedSearch::suits(flat_, job.task))
            start_relaxed();
        if (lane.index == 0 && mac_ != nullptr && job.options.advice && job.task != Task::enumerate)
            take_advice(*job.options.advice);
    }

    Step advance(std::uint64_t work) override {
        last_ = next_engine();
        const bool learns = last_ == learner_.get();
        const bool searches = last_ == searcher_.get();
        const Step step = last_->advance(work);
        if (step == Step::exhausted || !searcher_)
            return step;
        owed_to_advice_ += last_ == advised_.get() ? -others_per_advised : 1;
        // An engine does not say how much of its slice a solution took.
        if (learns)
            effort_.note_learning(step == Step::paused ? work : work / 16);
        else if (searches)
            note_search(step == Step::paused ? work : work / 128);
        if (step == Step::solution && !searches && mac_ != nullptr && job_.task == Task::optimise)
            mac_->search_near(solution());
        return step == Step::solution && listing_ && !is_new(learns) ? Step::paused : step;
    }

    const Assignment& solution() const override { return last_->solution(); }
    bool is_distinct_on_shown() const override { return true; }
    std::uint64_t renamings() const { return expands_ ? 1 : structure_.renamings(); }

    void require_better_than(Value objective) override {
        best_ = objective;
        for (Engine* engine : {searcher_.get(), learner_.get(), relaxer_.get(), advised_.get()})
            if (engine != nullptr)
                engine->require_better_than(objective);
    }

private:
    /// In slices.
    static constexpr int others_per_advised = 4;

    Engine* next_engine() const {
        if (advised_ && owed_to_advice_ >= 0)
            return advised_.get();
        if (relaxed_ != nullptr && relaxed_->is_due())
            return relaxer_.get();
        return !searcher_ || (learner_ && effort_.is_learners_turn()) ? learner_.get()
                                                                      : searcher_.get();
    }

    void take_advice(const SearchAdvice& advice) {
        mac_->search_near(warm_start_of(advice, flat_));
        if (!advice.phases.empty())
            advised_ = structure_.restoring(
                make_advised_search(flat_, job_.task, advice, seed_, job_.statistics()), expands_);
    }

    void start_relaxed() {
        auto engine = std::make_unique<RelaxedSearch>(flat_, job_.task, job_.statistics());
        relaxed_ = engine.get();
        relaxer_ = structure_.restoring(std::move(engine), expands_);
    }

    void start_searcher() {
        std::unique_ptr<Engine> engine = structure_.make_specialist(seed_, job_.statistics());
        if (!engine) {
            auto mac = make_reposting_mac(flat_, job_.task, seed_, job_.statistics());
            mac_ = mac.get();
            engine = std::move(mac);
        }
        searcher_ = structure_.restoring(std::move(engine), expands_);
    }

    void note_search(std::uint64_t work) {
        if (relaxed_ != nullptr)
            relaxed_->note_plain_search(work, mac_->work_left());
        if (!may_learn_)
            return;
        effort_.note_search(work,
                            mac_ != nullptr ? std::optional(mac_->work_left()) : std::nullopt);
        if (!learner_ && effort_.should_start_learner(best_))
            start_learner();
    }

    void start_learner() {
        try {
            learner_ = structure_.restoring(
                make_clause_learner(job_, narrowed(flat_, best_), seed_, Company::shared),
                expands_);
            if (best_)
                learner_->require_better_than(*best_);
        } catch (const TooLarge&) {
            give_up_learning();
        }
    }

    void give_up_learning() {
        may_learn_ = false;
        learner_.reset();
        if (listing_)
            listing_->leave_to_search();
    }

    /// Once the search has listed many solutions it is the quicker, and goes on alone.
    bool is_new(bool learned) {
        constexpr std::uint64_t many = 4000;
        using Finder = JointListing::Finder;
        if (!learned)
            effort_.note_listed();
        if (!listing_->is_new(solution(), learned ? Finder::learner : Finder::search))
            return false;
        if (!learned && ++searched_count_ == many)
            give_up_learning();
        return true;
    }

    const Job& job_;
    std::uint64_t seed_;
    flat::Problem flat_;
    Structure structure_;
    bool expands_;
    bool may_learn_;
    Effort effort_{flat_};
    std::unique_ptr<Engine> searcher_;
    MacEngine* mac_ = nullptr; // within the searcher, unless that colours a graph
    std::unique_ptr<Engine> learner_;
    std::unique_ptr<Engine> relaxer_;
    RelaxedSearch* relaxed_ = nullptr; // within that
    std::unique_ptr<Engine> advised_;
    std::int64_t owed_to_advice_ = 0;
    Engine* last_ = nullptr;
    std::optional<Value> best_;

    std::optional<JointListing> listing_;
    std::uint64_t searched_count_ = 0;
};

std::unique_ptr<Engine> learner_on_lane(const Job& job, Lane lane, flat::Problem flat) {
    return make_clause_learner(job, std::move(flat), job.options.seed + lane.index,
                               lane.count == 1 ? Company::alone : Company::shared);
}

} // namespace

RenamingEngine make_portfolio(const Job& job, Lane lane, Renamings renamings) {
    flat::Problem flat = flatten_for(job);
    if (job.task == Task::first && is_clausal(flat))
        return {learner_on_lane(job, lane, std::move(flat))};
    auto portfolio = std::make_unique<Portfolio>(job, lane, renamings, std::move(flat));
    const std::uint64_t factor = portfolio->renamings();
    return {std::move(portfolio), factor};
}

std::unique_ptr<Engine> make_sat_algorithm(const Job& job, Lane lane) {
    flat::Problem flat = flatten_for(job);
    return learner_on_lane(job, lane,
                           is_clausal(flat) ? std::move(flat) : narrowed(std::move(flat)));
}

} // namespace nogood
