#include "tms/solver/assuming_solver.hpp"

#include "flatten/flatten.hpp"
#include "linear/linear_guide.hpp"
#include "model/check.hpp"
#include "model/validate.hpp"
#include "portfolio/distribute.hpp"
#include "presolve/narrowed.hpp"
#include "search/learning/learning_search.hpp"
#include "support/scheduler.hpp"
#include "tms/solver/selection.hpp"

namespace nogood::tms {
namespace {

flat::Problem flatten_with_selectors(Problem problem, const std::vector<Formulas>& groups) {
    problem.set_objective(std::nullopt);
    Selection selection(problem);
    Formulas selectors(groups.size());
    std::ranges::generate(selectors, [&] { return selection.new_selector(); });
    for (std::size_t group = 0; group < groups.size(); ++group)
        for (const Expression& formula : groups[group])
            selection.add_if(selectors[group], formula);
    return presolve::narrowed(flatten(problem, flatten_for_learning));
}

} // namespace

std::optional<Objective> guiding_objective(const Problem& problem) {
    const std::optional<Objective>& objective = problem.objective();
    return objective && !range_of(problem, objective->value).may_be_undefined ? objective
                                                                              : std::nullopt;
}

class AssumingSolver::Learner {
public:
    Learner(const flat::Problem& problem, bool is_relaxed, Statistics& statistics)
        : search(problem, 0, statistics) {
        search.discounts_assumptions = true;
        if (!search.settle_root() || !is_relaxed)
            return;
        search.guide = &guide_.emplace(problem, statistics, false);
        search.follows_guide = true;
        search.run({search.work_done() + 0.001}); // its rows must not depend on any assumption
    }

    /// It goes on where it was if they are the same as before.
    void assume(const Assumptions& assumptions) {
        const std::size_t kept =
            std::ranges::mismatch(assumptions, assumed_).in1 - assumptions.begin();
        if (kept == assumptions.size() && kept == assumed_.size())
            return;
        assumed_ = assumptions;
        Assumptions decisions = assumptions;
        for (flat::Literal& decision : decisions)
            decision = decision_for(decision);
        search.assume(std::move(decisions), kept);
    }

    Assumptions core() const {
        Assumptions used = search.core();
        for (flat::Literal& literal : used)
            if (const auto found = meanings_.find(literal); found != meanings_.end())
                literal = found->second;
        std::ranges::sort(used);
        return used;
    }

    LearningSearch search;

private:
    /// A variable with only bounds cannot lose an inner value, so a flag says that it is either
    /// side.
    flat::Literal decision_for(const flat::Literal& literal) {
        const auto [x, relation, value] = literal;
        if (relation != Operator::not_equal || search.store().has_bits(x))
            return literal;
        const auto [entry, is_new] = flags_.try_emplace(literal);
        if (is_new) {
            entry->second = {search.add_variable({0, 1}), Operator::equal, 1};
            meanings_[entry->second] = literal;
            search.add_clause({!entry->second,
                               {x, Operator::less_equal, value - 1},
                               {x, Operator::greater, value}});
        }
        return entry->second;
    }

    std::optional<linear::LinearGuide> guide_;
    Assumptions assumed_;
    std::map<flat::Literal, flat::Literal> flags_;
    std::map<flat::Literal, flat::Literal> meanings_;
};

class AssumingSolver::FreshSearch {
public:
    /// Where the clause learner works alone, only a limit of its own can end a slice.
    FreshSearch(Problem problem, std::optional<std::uint64_t> most_work)
        : problem_(std::move(problem)),
          job_(problem_, problem_.objective() ? Task::optimise : Task::first,
               {.statistics = &own_}),
          engine_(make_distributed_engine(job_)) {
        own_.limit_work(most_work);
    }

    Engine& engine() { return *engine_; }

private:
    Problem problem_;
    Statistics own_;
    Job job_;
    std::unique_ptr<Engine> engine_;
};

AssumingSolver::AssumingSolver(Problem problem, Statistics* meter, std::vector<Formulas> groups)
    : problem_(std::move(problem)), meter_(meter), groups_(std::move(groups)),
      flat_(flatten_with_selectors(problem_, groups_)),
      has_long_sums_(std::ranges::any_of(flat_.constraints, flat::as_long_sum)) {
    learners_[learning] = std::make_unique<Learner>(flat_, false, statistics_);
}

AssumingSolver::~AssumingSolver() = default;

void AssumingSolver::settle(int group, bool is_on) {
    settled_.push_back(is_on ? selector(group) : !selector(group));
    for (const auto& learner : learners_)
        if (learner)
            learner->search.add_clause({settled_.back()});
}

void AssumingSolver::aim_at(const Assignment& values) {
    learners_[learning]->search.brancher().aim_at(values);
}

bool AssumingSolver::has_used(const flat::Literal& assumption) const {
    return !core_ || std::ranges::binary_search(*core_, assumption);
}

/// The question as a problem of its own, without selectors.
Problem AssumingSolver::restated(const Assumptions& assumptions) const {
    Problem question = problem_;
    for (const Assumptions* literals : {&settled_, &assumptions}) {
        for (const flat::Literal& literal : *literals) {
            const int group = literal.variable - problem_.variable_count();
            if (group < 0)
                question.restrict(literal.variable, flat::values_where(literal));
            else if (literal.holds_for(1))
                for (const Expression& formula : groups_[group])
                    question.add(formula);
        }
    }
    return question;
}

/// One slice of work. Nothing if that does not answer the question.
std::optional<bool> AssumingSolver::advance(Member member, const Assumptions& assumptions) {
    if (member == fresh) {
        if (!fresh_)
            fresh_ = std::make_unique<FreshSearch>(restated(assumptions),
                                                   meter_ != nullptr ? meter_->require_work_left()
                                                                     : std::nullopt);
        const Engine::Step step = fresh_->engine().advance(work_slice);
        work_ += work_slice;
        if (step == Engine::Step::paused)
            return std::nullopt;
        core_.reset();
        if (step == Engine::Step::exhausted)
            return false;
        solution_ = fresh_->engine().solution();
        solution_.resize(problem_.variable_count());
        return true;
    }
    std::unique_ptr<Learner>& learner = learners_[member];
    if (!learner) {
        learner = std::make_unique<Learner>(flat_, true, statistics_);
        for (const flat::Literal& literal : settled_)
            learner->search.add_clause({literal});
    }
    LearningSearch& search = learner->search;
    const double before = search.work_done();
    learner->assume(assumptions);
    const LearningSearch::Outcome outcome = search.run({before + work_slice});
    work_ += search.work_done() - before;
    if (outcome == LearningSearch::Outcome::paused)
        return std::nullopt;
    if (outcome == LearningSearch::Outcome::solution)
        solution_ = search.values(problem_.variable_count());
    else
        core_ = learner->core();
    return outcome == LearningSearch::Outcome::solution;
}

bool AssumingSolver::solve(const Assumptions& assumptions) {
    constexpr double least_share = 0.05;
    constexpr double memory = 0.8;
    const double setup = 1000 + 2 * static_cast<double>(flat_.constraints.size());
    Scheduler scheduler;
    scheduler.add(0, least_share + credits_[learning]);
    scheduler.add(learners_[relaxation] ? work_slice / 4.0 : setup,
                  has_long_sums_ ? least_share + credits_[relaxation] : 0);
    scheduler.add(setup, least_share + credits_[fresh]);
    for (bool is_hard = false;;) {
        const auto member = static_cast<Member>(scheduler.next());
        is_hard = is_hard || member != learning;
        const double before = work_;
        if (meter_ != nullptr)
            meter_->require_work_left();
        const std::optional<bool> answer = advance(member, assumptions);
        if (meter_ != nullptr)
            meter_->add_work(static_cast<std::uint64_t>(work_ - before) + 1);
        scheduler.charge(member, work_ - before);
        if (!answer)
            continue;
        fresh_.reset();
        for (const Member other : {learning, relaxation, fresh})
            if (is_hard)
                credits_[other] = memory * credits_[other] + (other == member ? 1 - memory : 0);
        assert(!*answer || find_violations(restated(assumptions), solution_).empty());
        return *answer;
    }
}

} // namespace nogood::tms
