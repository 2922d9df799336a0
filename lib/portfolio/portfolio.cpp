#include "portfolio/portfolio.hpp"

#include "flat/cost.hpp"
#include "portfolio/clause_learner.hpp"
#include "portfolio/joint_listing.hpp"
#include "portfolio/strategy.hpp"
#include "portfolio/techniques.hpp"
#include "support/scheduler.hpp"

#include <cassert>
#include <cmath>

namespace nogood {
namespace {

bool runs_on(const StrategyRow& row, const Lane& lane) {
    return lane.count == 1 || (row.side == lane.index % 2 && (lane.index < 2 || row.is_repeated));
}

const Strategy& leading_strategy() {
    return *strategy_table().front().strategy;
}

/// Gives each slice of work to the strategy that the scheduler names, and passes what each finds on
/// to the others. Its solutions are those of the tabulated form.
class Portfolio final : public Engine {
public:
    Portfolio(const Job& job, const Lane& lane, std::shared_ptr<Commons> commons)
        : job_(job), commons_(std::move(commons)), preparation_(commons_->preparation),
          exchange_(commons_->exchange), tabulated_(*preparation_.prepared(Form::tabulated)),
          seed_(job.options.seed + lane.index / 2), outlook_(tabulated_.problem) {
        // Until the lead reports, and on the lanes that it is not on, its end is about a second
        // off.
        constexpr double presumed_work_left = 1e6;
        if (!tabulated_.colouring)
            outlook_.note_lead(
                uses(job.options, leading_strategy().name) ? presumed_work_left : HUGE_VAL, 0);
        for (const StrategyRow& row : strategy_table())
            if (runs_on(row, lane) && uses(job.options, row.strategy->name) &&
                row.strategy->suits(preparation_))
                enlist(*row.strategy);
        if (job.task == Task::enumerate)
            listing_.emplace(job.problem());
    }

    Step advance(std::uint64_t work) override {
        if (read_news())
            return Step::solution;
        const int turn = next_turn();
        Member& member = members_[turn];
        if (!member.runner.engine && !start(turn))
            return Step::paused;
        inform(member);
        const Step step = member.runner.engine->advance(work);
        const double done = member.runner.engine->work_done();
        scheduler_.charge(turn, done - std::exchange(member.work_done, done) + 1);
        if (step == Step::exhausted)
            return step;
        const bool is_news = step == Step::solution && take_solution(turn);
        if (job_.task != Task::enumerate)
            take_facts(turn);
        return is_news ? Step::solution : Step::paused;
    }

    const Assignment& solution() const override { return solution_; }
    bool is_distinct_on_shown() const override { return true; }
    std::optional<Value> bound() const override { return bound_; }
    double work_done() const override { return scheduler_.total_work(); }

    void require_better_than(Value objective) override {
        if (!outlook_.best || goal().prefers(objective, *outlook_.best))
            outlook_.best = objective;
    }

private:
    struct Member {
        const Strategy* strategy;
        Runner runner;
        /// Set with the runner.
        const presolve::Prepared* prepared = nullptr;
        bool has_left = false;
        double work_done = 0;
        double work_at_progress = 0;
        // What it has been told.
        std::optional<Value> best;
        std::optional<Value> bound;
        std::shared_ptr<const Exchange::Incumbent> incumbent;
        std::size_t facts = 0;

        /// It halves once the work without progress equals the work before it. It keeps a floor,
        /// since a search may be close to a proof with nothing to show.
        double freshness() const {
            constexpr double warm_up = 30'000;
            constexpr double least = 0.2;
            const double staleness = (work_done - work_at_progress) / (work_at_progress + warm_up);
            return std::max(1 / (1 + staleness), least);
        }
    };

    const Objective& goal() const { return *job_.problem().objective(); }
    int original_count() const { return tabulated_.problem.original_count; }

    void enlist(const Strategy& strategy) {
        scheduler_.add(members_.empty() ? 0 : strategy.setup(outlook_));
        members_.push_back({&strategy});
    }

    int next_turn() {
        outlook_.has_incumbent = incumbent_ != nullptr;
        for (const Member& member : members_)
            if (member.runner.report)
                member.runner.report(outlook_);
        for (int turn = 0; const Member& member : members_)
            scheduler_.set_share(
                turn++, member.has_left ? 0 : member.strategy->share(outlook_, member.freshness()));
        if (const int turn = scheduler_.next(); turn >= 0)
            return turn;
        enlist(leading_strategy()); // on a lane whose strategies have all left
        return static_cast<int>(members_.size()) - 1;
    }

    /// A strategy that is not yet worth building waits until the work has trebled.
    bool start(int turn) {
        Member& member = members_[turn];
        const double work_so_far = scheduler_.total_work();
        try {
            member.prepared = preparation_.prepared(member.strategy->form).get();
            member.runner = member.strategy->make({preparation_, member.prepared->problem, outlook_,
                                                   seed_, turn == 0 ? HUGE_VAL : work_so_far});
        } catch (const TooLarge&) {
            dismiss(member);
        }
        if (member.strategy->improves)
            scheduler_.reward(turn); // a first solution is seldom good
        if (member.runner.engine)
            return true;
        if (turn == 0)
            dismiss(member);
        scheduler_.delay(turn, 2 * work_so_far + 1);
        return false;
    }

    void dismiss(Member& member) {
        member.has_left = true;
        member.runner = {};
        if (listing_)
            listing_->leave_to_search();
    }

    /// Whether another lane has found a better solution. This lane then reports it too. Otherwise
    /// it might prove that solution optimal, and end the search, before the other lane had reported
    /// it.
    bool read_news() {
        const Exchange::News news = exchange_.read(cursor_);
        if (uses(job_.options, Technique::sharing))
            facts_.insert(facts_.end(), news.facts.begin(), news.facts.end());
        bound_ = news.bound;
        if (!news.incumbent || std::exchange(incumbent_, news.incumbent) == incumbent_)
            return false;
        require_better_than(incumbent_->objective);
        solution_ = incumbent_->values;
        return true;
    }

    /// Only the engines that learn report facts, so a fact's helper is one of their form.
    void inform(Member& member) {
        FlatEngine& engine = *member.runner.engine;
        const bool shares = uses(job_.options, Technique::sharing);
        if (member.best != outlook_.best)
            engine.require_better_than(*(member.best = outlook_.best));
        if (std::exchange(member.incumbent, incumbent_) != incumbent_ &&
            (shares || member.strategy->improves))
            engine.search_near(incumbent_->values);
        std::vector<flat::Literal> facts;
        for (const flat::Literal& fact :
             std::span(facts_).subspan(std::exchange(member.facts, facts_.size())))
            if (member.strategy->form == Form::for_learning || fact.variable < original_count())
                facts.push_back(fact);
        if (std::exchange(member.bound, bound_) != bound_ && shares)
            facts.push_back(
                !flat::better_than(*member.prepared->problem.objective, goal().maximize, *bound_));
        engine.add_facts(facts);
    }

    /// Whether it is one to hand on.
    bool take_solution(int turn) {
        constexpr double checking_work = 0.1; // for each constraint and variable
        constexpr double least_improver_reward = 0.2;
        Member& member = members_[turn];
        solution_ = member.runner.engine->solution();
        if (member.prepared != &tabulated_)
            member.prepared->restore(solution_);
        solution_.resize(original_count());
        if (job_.task != Task::optimise)
            return !listing_ || is_newly_listed(member);
        scheduler_.delay(
            turn, checking_work *
                      static_cast<double>(job_.problem().constraints().size() + solution_.size()));
        Assignment whole = solution_;
        tabulated_.restore(whole);
        const Value objective = evaluate(job_.problem(), goal().value, whole);
        std::optional<Value>& best = outlook_.best;
        if (best && !goal().prefers(objective, *best))
            return false;
        if (best)
            reward(turn, objective, *best, member.strategy->improves ? least_improver_reward : 0);
        best = objective;
        if (auto accepted = exchange_.offer({solution_, objective}, goal()))
            member.incumbent = incumbent_ = std::move(accepted);
        return true;
    }

    /// By the part of the gap that lies between two values of the objective. A third of the gap
    /// earns the most.
    void reward(int turn, Value now, Value before, double at_least) {
        constexpr double times_the_part = 3;
        const auto distance = [](Value a, Value b) {
            return std::abs(static_cast<double>(WideValue{a} - b));
        };
        members_[turn].work_at_progress = members_[turn].work_done;
        const double gap = outlook_.best && bound_ ? distance(*outlook_.best, *bound_) : HUGE_VAL;
        scheduler_.reward(turn, at_least + times_the_part * distance(now, before) / (gap + 1));
    }

    void take_facts(int turn) {
        FlatEngine& engine = *members_[turn].runner.engine;
        const std::vector<flat::Literal> facts = engine.take_facts();
        assert(members_[turn].strategy->form == Form::for_learning ||
               std::ranges::all_of(facts,
                                   [&](auto& fact) { return fact.variable < original_count(); }));
        exchange_.add_facts(facts);
        const std::optional<Value> bound =
            job_.task == Task::optimise ? engine.bound() : std::nullopt;
        if (!bound || (bound_ && !goal().prefers(*bound_, *bound)))
            return;
        if (bound_)
            reward(turn, *bound, *bound_, 0);
        bound_ = bound;
        exchange_.offer_bound(*bound, goal());
    }

    /// The lead and one learner list side by side. Once the lead has listed many solutions it is
    /// the quicker, and goes on alone.
    bool is_newly_listed(const Member& finder) {
        constexpr std::uint64_t many = 4000;
        using Finder = JointListing::Finder;
        const auto is_learner = [](const Member& one) {
            return one.strategy != &leading_strategy();
        };
        assert(std::ranges::count_if(members_, is_learner) <= 1);
        if (!listing_->is_new(solution_, is_learner(finder) ? Finder::learner : Finder::search))
            return false;
        const auto learner = std::ranges::find_if(members_, is_learner);
        if (is_learner(finder) || learner == members_.end())
            return true;
        // A search that keeps listing solutions needs no help.
        if (const double work =
                finder.work_done - std::exchange(work_at_listing_, finder.work_done);
            !learner->runner.engine)
            scheduler_.delay(static_cast<int>(learner - members_.begin()), work);
        if (++listed_count_ == many)
            dismiss(*learner);
        return true;
    }

    const Job& job_;
    std::shared_ptr<Commons> commons_;
    Preparation& preparation_;
    Exchange& exchange_;
    const presolve::Prepared& tabulated_;
    std::uint64_t seed_;
    Outlook outlook_;
    std::vector<Member> members_;
    Scheduler scheduler_;
    Assignment solution_;

    // What this lane has read from the exchange.
    Exchange::Cursor cursor_;
    std::shared_ptr<const Exchange::Incumbent> incumbent_;
    std::vector<flat::Literal> facts_;
    std::optional<Value> bound_;

    std::optional<JointListing> listing_;
    std::uint64_t listed_count_ = 0;
    double work_at_listing_ = 0;
};

} // namespace

RenamingEngine make_portfolio(const Job& job, const Lane& lane, presolve::Renamings renamings) {
    const auto commons = lane.commons ? lane.commons : std::make_shared<Commons>(job);
    const auto& prepared = commons->preparation.prepared(Form::tabulated);
    if (commons->preparation.is_for_clause_learner())
        return {make_clause_learner(job, {prepared, &prepared->problem},
                                    job.options.seed + lane.index, lane.company())};
    return {
        presolve::restoring(std::make_unique<Portfolio>(job, lane, commons), prepared, renamings),
        renamings == presolve::Renamings::listed ? 1 : prepared->symmetry.renamings};
}

} // namespace nogood
