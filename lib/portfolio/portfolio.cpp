#include "portfolio/portfolio.hpp"

#include "flatten/flatten.hpp"
#include "model/flat_cost.hpp"
#include "model/scheduler.hpp"
#include "portfolio/clause_learner.hpp"
#include "portfolio/joint_listing.hpp"
#include "portfolio/workshop.hpp"
#include "presolve/deductions/deductions.hpp"
#include "search/advised_search.hpp"
#include "search/learning/lcg.hpp"
#include "search/narrowed.hpp"

namespace nogood {
namespace {

flat::Problem flatten_for(const Job& job) {
    return flatten(job.problem(), {.with_shown = job.task == Task::enumerate});
}

/// Two lanes divide the engines between them. Further ones repeat some with other seeds.
std::vector<Technique> engines_of(Lane lane) {
    using enum Technique;
    if (lane.count == 1)
        return {tree, lcg, sat, advice, cores, relaxation, neighbourhoods, jump};
    if (lane.index == 0)
        return {tree, lcg, relaxation};
    if (lane.index == 1)
        return {sat, advice, cores, neighbourhoods, jump};
    return lane.index % 2 == 0 ? std::vector{tree, lcg} : std::vector{sat, neighbourhoods, jump};
}

/// Gives each slice of work to the engine that the scheduler names, and passes what each finds on
/// to the others.
class Portfolio final : public Engine {
public:
    Portfolio(const Job& job, Lane lane, Structure structure, flat::Problem flat)
        : job_(job), structure_(std::move(structure)),
          workshop_(job, std::move(flat), structure_, job.options.seed + lane.index / 2),
          exchange_(lane.exchange != nullptr ? lane.exchange : &own_exchange_) {
        for (const Technique engine : engines_of(lane))
            if (workshop_.suits(engine))
                enlist(engine);
        if (job.task == Task::enumerate)
            listing_.emplace(job.problem());
    }

    Step advance(std::uint64_t work) override {
        if (read_news())
            return Step::solution;
        const int turn = next_turn();
        Member& member = members_[turn];
        if (!member.engine && !start(turn))
            return Step::paused;
        inform(member);
        const Step step = member.engine->advance(work);
        const double done = member.engine->work_done();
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
        if (!best_ || goal().prefers(objective, *best_))
            best_ = objective;
    }

private:
    struct Member {
        Technique technique;
        std::unique_ptr<FlatEngine> engine;
        bool has_left = false;
        double work_done = 0;
        double work_at_progress = 0;
        // What it has been told.
        std::optional<Value> best;
        std::optional<Value> bound;
        std::shared_ptr<const Exchange::Incumbent> incumbent;
        std::size_t facts = 0;
    };

    const Objective& goal() const { return *job_.problem().objective(); }

    void enlist(Technique engine) {
        members_.push_back({engine});
        scheduler_.add(members_.size() == 1 ? 0 : workshop_.shares(best_).setup_of(engine));
    }

    int next_turn() {
        constexpr double warm_up = 30'000;
        const Shares& shares = workshop_.shares(best_);
        for (int turn = 0; const Member& member : members_) {
            const bool is_idle = member.has_left ||
                                 (member.technique == Technique::neighbourhoods && !incumbent_) ||
                                 (member.technique == Technique::jump && best_);
            const double staleness =
                (member.work_done - member.work_at_progress) / (member.work_at_progress + warm_up);
            scheduler_.set_share(turn++, is_idle ? 0 : shares.of(member.technique, staleness));
        }
        if (const int turn = scheduler_.next(); turn >= 0)
            return turn;
        enlist(Technique::tree); // on a lane whose engines have all left
        return static_cast<int>(members_.size()) - 1;
    }

    bool start(int turn) {
        Member& member = members_[turn];
        const double work_so_far = scheduler_.total_work();
        try {
            member.engine =
                workshop_.make(member.technique, best_, turn == 0 ? HUGE_VAL : work_so_far);
        } catch (const TooLarge&) {
            dismiss(member);
        }
        if (member.technique == Technique::neighbourhoods)
            scheduler_.reward(turn); // a first solution is seldom good
        if (!member.engine && turn == 0)
            dismiss(member);
        if (!member.engine)
            scheduler_.delay(turn, 2 * work_so_far + 1);
        return member.engine != nullptr;
    }

    void dismiss(Member& member) {
        member.has_left = true;
        member.engine.reset();
        if (listing_)
            listing_->leave_to_search();
    }

    /// Whether another lane has found a better solution. This lane then reports it too. Otherwise
    /// it might prove that solution optimal, and end the search, before the other lane had reported
    /// it.
    bool read_news() {
        const Exchange::News news = exchange_->read(cursor_);
        if (uses(job_.options, Technique::sharing))
            facts_.insert(facts_.end(), news.facts.begin(), news.facts.end());
        bound_ = news.bound;
        if (!news.incumbent || std::exchange(incumbent_, news.incumbent) == incumbent_)
            return false;
        require_better_than(incumbent_->objective);
        solution_ = incumbent_->values;
        return true;
    }

    void inform(Member& member) {
        if (member.best != best_)
            member.engine->require_better_than(*(member.best = best_));
        if (std::exchange(member.incumbent, incumbent_) != incumbent_ &&
            (uses(job_.options, Technique::sharing) ||
             member.technique == Technique::neighbourhoods))
            member.engine->search_near(incumbent_->values);
        std::vector<flat::Literal> facts;
        for (const flat::Literal& fact :
             std::span(facts_).subspan(std::exchange(member.facts, facts_.size())))
            if (Workshop::is_on_simplified(member.technique) ||
                fact.variable < workshop_.original_count())
                facts.push_back(fact);
        if (std::exchange(member.bound, bound_) != bound_ && uses(job_.options, Technique::sharing))
            facts.push_back(!flat::better_than(workshop_.objective_for(member.technique),
                                               goal().maximize, *bound_));
        member.engine->add_facts(facts);
    }

    /// Whether it is one to hand on.
    bool take_solution(int turn) {
        Member& member = members_[turn];
        solution_ = member.engine->solution();
        workshop_.restore(member.technique, solution_);
        solution_.resize(workshop_.original_count());
        if (job_.task != Task::optimise)
            return !listing_ || is_newly_listed(member);
        scheduler_.delay(turn, 0.1 * static_cast<double>(job_.problem().constraints().size() +
                                                         solution_.size())); // for the checker
        Assignment whole = solution_;
        structure_.restore(whole);
        const Value objective = evaluate(job_.problem(), goal().value, whole);
        if (best_ && !goal().prefers(objective, *best_))
            return false;
        if (best_)
            reward(turn, objective, *best_,
                   member.technique == Technique::neighbourhoods ? 0.2 : 0);
        best_ = objective;
        if (auto accepted = exchange_->offer({solution_, objective}, goal()))
            member.incumbent = incumbent_ = std::move(accepted);
        return true;
    }

    /// By the part of the gap that lies between two values of the objective.
    void reward(int turn, Value now, Value before, double at_least) {
        const auto distance = [](Value a, Value b) {
            return std::abs(static_cast<double>(WideValue{a} - b));
        };
        members_[turn].work_at_progress = members_[turn].work_done;
        const double gap = best_ && bound_ ? distance(*best_, *bound_) : HUGE_VAL;
        scheduler_.reward(turn, at_least + 3 * distance(now, before) / (gap + 1));
    }

    void take_facts(int turn) {
        FlatEngine& engine = *members_[turn].engine;
        exchange_->add_facts(engine.take_facts());
        const std::optional<Value> bound =
            job_.task == Task::optimise ? engine.bound() : std::nullopt;
        if (!bound || (bound_ && !goal().prefers(*bound_, *bound)))
            return;
        if (bound_)
            reward(turn, *bound, *bound_, 0);
        bound_ = bound;
        exchange_->offer_bound(*bound, goal());
    }

    /// Once the tree search has listed many solutions it is the quicker, and goes on alone.
    bool is_newly_listed(const Member& finder) {
        constexpr std::uint64_t many = 4000;
        using Finder = JointListing::Finder;
        const bool is_tree = finder.technique == Technique::tree;
        if (!listing_->is_new(solution_, is_tree ? Finder::search : Finder::learner))
            return false;
        const auto learner = std::ranges::find(members_, Technique::sat, &Member::technique);
        if (!is_tree || learner == members_.end())
            return true;
        // A search that keeps listing solutions needs no help.
        if (const double work =
                finder.work_done - std::exchange(work_at_listing_, finder.work_done);
            !learner->engine)
            scheduler_.delay(static_cast<int>(learner - members_.begin()), work);
        if (++listed_count_ == many)
            dismiss(*learner);
        return true;
    }

    const Job& job_;
    Structure structure_;
    Workshop workshop_;
    std::vector<Member> members_;
    Scheduler scheduler_;
    Assignment solution_;

    Exchange own_exchange_;
    Exchange* exchange_;
    Exchange::Cursor cursor_;
    std::shared_ptr<const Exchange::Incumbent> incumbent_;
    std::vector<flat::Literal> facts_;
    std::optional<Value> best_;
    std::optional<Value> bound_;

    std::optional<JointListing> listing_;
    std::uint64_t listed_count_ = 0;
    double work_at_listing_ = 0;
};

std::unique_ptr<Engine> learner_on_lane(const Job& job, Lane lane, flat::Problem flat) {
    return make_clause_learner(job, std::move(flat), job.options.seed + lane.index,
                               lane.count == 1 ? Company::alone : Company::shared);
}

} // namespace

RenamingEngine make_portfolio(const Job& job, Lane lane, Renamings renamings) {
    flat::Problem flat = flatten_for(job);
    const bool presolves = uses(job.options, Technique::presolve);
    if (presolves) {
        structure::deduce_from_parities(flat, job.task == Task::first);
        structure::deduce_congruences(flat);
    }
    if (job.task == Task::first && is_clausal(flat))
        return {learner_on_lane(job, lane, std::move(flat))};
    const Structure structure(flat, job.task, job.statistics());
    if (presolves) {
        structure::deduce_spreads(flat);
        structure::refute_negative_cycles(flat);
    }
    const bool expands = renamings == Renamings::listed;
    return {structure.restoring(std::make_unique<Portfolio>(job, lane, structure, std::move(flat)),
                                expands),
            expands ? 1 : structure.renamings()};
}

std::unique_ptr<Engine> make_lcg_algorithm(const Job& job, Lane lane) {
    const flat::Problem flat = narrowed(flatten_for(job));
    const std::uint64_t seed = job.options.seed + lane.index;
    const SearchAdvice* const advice = job.options.advice;
    return make_lcg(flat, job.task, seed, job.statistics(),
                    advice != nullptr && !advice->phases.empty()
                        ? make_advice_guide(flat, *advice, seed)
                        : nullptr);
}

std::unique_ptr<Engine> make_sat_algorithm(const Job& job, Lane lane) {
    flat::Problem flat = flatten_for(job);
    return learner_on_lane(job, lane,
                           is_clausal(flat) ? std::move(flat) : narrowed(std::move(flat)));
}

} // namespace nogood
