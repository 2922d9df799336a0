#include "search/portfolio.hpp"

#include "encode/flatten.hpp"
#include "model/bits.hpp"
#include "model/check.hpp"
#include "model/random.hpp"
#include "sat/sat_engine.hpp"
#include "search/effort.hpp"
#include "search/mac.hpp"
#include "search/narrowed.hpp"
#include "search/structure/structure.hpp"

#include <algorithm>
#include <unordered_set>

namespace nogood {
namespace {

flat::Problem flatten_for(const Job& job) {
    return flatten(job.problem(), {.with_shown = job.task == Task::enumerate});
}

std::int64_t count_wide_domains(const flat::Problem& problem) {
    return std::ranges::count_if(problem.domains,
                                 [](const Domain& domain) { return domain.size() > word_bits; });
}

class ClauseLearner final : public Engine {
public:
    ClauseLearner(const Job& job, std::uint64_t seed, flat::Problem flat, bool is_alone)
        : flat_(std::move(flat)), is_alone_(is_alone),
          engine_(make_sat_engine(job.problem(), flat_, job.task, seed, job.statistics())) {}

    /// CaDiCaL searches best when it is not interrupted.
    Step advance(std::uint64_t work) override {
        return engine_->advance(is_alone_ ? UINT64_MAX >> 20 : work);
    }
    const Assignment& solution() const override { return engine_->solution(); }
    void require_better_than(Value objective) override { engine_->require_better_than(objective); }
    bool is_distinct_on_shown() const override { return engine_->is_distinct_on_shown(); }

private:
    flat::Problem flat_;
    bool is_alone_;
    std::unique_ptr<Engine> engine_;
};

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
        if (auto specialist = structure_.make_specialist(seed_, job.statistics()))
            searcher_ = structure_.restoring(std::move(specialist), expands_);
        else
            start_mac(flat_);
        if (job.task == Task::enumerate)
            shown_ = job.problem().shown();
    }

    Step advance(std::uint64_t work) override {
        if (best_ && mac_ != nullptr)
            repost_if_narrower(work);
        const bool learns = !searcher_ || (learner_ && effort_.is_learners_turn());
        last_ = learns ? learner_.get() : searcher_.get();
        const Step step = last_->advance(work);
        if (step == Step::exhausted || !searcher_)
            return step;

        // An engine does not say how much of its slice a solution took.
        if (learns)
            effort_.note_learning(step == Step::paused ? work : work / 16);
        else if (may_learn_)
            note_search(step == Step::paused ? work : work / 128);
        if (step == Step::solution && learns && mac_ != nullptr && job_.task == Task::optimise)
            mac_->search_near(solution());
        const bool repeats =
            step == Step::solution && job_.task == Task::enumerate && !is_new(learns);
        return repeats ? Step::paused : step;
    }

    const Assignment& solution() const override { return last_->solution(); }
    bool is_distinct_on_shown() const override { return true; }
    std::uint64_t renamings() const { return expands_ ? 1 : structure_.renamings(); }

    void require_better_than(Value objective) override {
        best_ = objective;
        for (Engine* engine : {searcher_.get(), learner_.get()})
            if (engine != nullptr)
                engine->require_better_than(objective);
    }

private:
    void start_mac(const flat::Problem& problem) {
        auto mac = make_mac(problem, job_.task, VariableOrder::automatic, seed_, job_.statistics());
        mac_ = mac.get();
        searcher_ = structure_.restoring(std::move(mac), expands_);
        wide_count_ = count_wide_domains(problem);
    }

    /// A domain keeps the form it was posted with. Once the bound on the objective makes most of
    /// the wide ones fit a word, starting afresh pays. It looks at each doubling of the work.
    void repost_if_narrower(std::uint64_t work) {
        work_with_bound_ += work;
        if (wide_count_ == 0 || work_with_bound_ < next_look_ || best_ == best_at_look_)
            return;
        next_look_ = 2 * work_with_bound_;
        best_at_look_ = best_;
        const flat::Problem smaller = narrowed(flat_, best_);
        if (4 * count_wide_domains(smaller) > wide_count_)
            return;
        start_mac(smaller);
        searcher_->require_better_than(*best_);
    }

    void note_search(std::uint64_t work) {
        effort_.note_search(work,
                            mac_ != nullptr ? std::optional(mac_->work_left()) : std::nullopt);
        if (!learner_ && effort_.should_start_learner())
            start_learner();
    }

    void start_learner() {
        try {
            learner_ = structure_.restoring(
                std::make_unique<ClauseLearner>(job_, seed_, narrowed(flat_, best_), false),
                expands_);
            if (best_)
                learner_->require_better_than(*best_);
        } catch (const TooLarge&) {
            may_learn_ = false;
        }
    }

    /// Both engines list every solution, so each must skip the other's. Once propagation has found
    /// many it is the quicker, and goes on alone with no need to remember more.
    bool is_new(bool learned) {
        constexpr std::uint64_t many = 4000;
        if (!learned)
            effort_.note_listed();
        if (!may_learn_ && learned_.empty())
            return true;
        std::vector<Value> shown = project(job_.problem(), shown_, solution());
        if ((learned ? searched_ : learned_).erase(shown) > 0)
            return false;
        if (may_learn_)
            (learned ? learned_ : searched_).insert(std::move(shown));
        if (!learned && ++searched_count_ == many) {
            may_learn_ = false;
            learner_.reset();
            searched_.clear();
        }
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
    Engine* last_ = nullptr;
    std::optional<Value> best_;

    std::int64_t wide_count_ = 0; // of the domains that `mac_` was given
    std::uint64_t work_with_bound_ = 0;
    std::uint64_t next_look_ = 50'000;
    std::optional<Value> best_at_look_;

    std::vector<Shown> shown_;
    std::unordered_set<std::vector<Value>, SequenceHash> searched_;
    std::unordered_set<std::vector<Value>, SequenceHash> learned_;
    std::uint64_t searched_count_ = 0;
};

bool is_clausal(const flat::Problem& flat) {
    const auto is_clause = [](auto& one) { return std::holds_alternative<flat::Clause>(one); };
    const auto is_boolean = [](const Domain& domain) {
        return domain.min() >= 0 && domain.max() <= 1;
    };
    return std::ranges::all_of(flat.constraints, is_clause) &&
           std::ranges::all_of(flat.domains, is_boolean);
}

std::unique_ptr<Engine> learner_on_lane(const Job& job, Lane lane, flat::Problem flat) {
    return std::make_unique<ClauseLearner>(job, job.options.seed + lane.index, std::move(flat),
                                           lane.count == 1);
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

std::unique_ptr<Engine> make_clause_learner(const Job& job, Lane lane) {
    flat::Problem flat = flatten_for(job);
    return learner_on_lane(job, lane,
                           is_clausal(flat) ? std::move(flat) : narrowed(std::move(flat)));
}

} // namespace nogood
