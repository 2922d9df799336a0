#include "portfolio/compilation.hpp"

#include "count/prepare.hpp"
#include "encode/plain_problem.hpp"
#include "encode/shown_variables.hpp"
#include "flatten/flatten.hpp"
#include "portfolio/techniques.hpp"

#include <fmt/core.h>

#include <cmath>

namespace nogood {
namespace {

constexpr int compiler_turn = 0;
constexpr int listing_turn = 1;

bool shows_only_variables(const Problem& problem) {
    return !problem.show_list() ||
           std::ranges::all_of(*problem.show_list(), &std::string::empty, &Shown::name);
}

counting::Subject subject_of(const Problem& problem) {
    if (!shows_only_variables(problem))
        return subject_of(with_shown_variables(problem));
    counting::Subject subject{flatten_for_counting(problem)};
    subject.interests.resize(subject.problem.domains.size(), counting::Interest::hidden);
    for (const Shown& item : problem.shown())
        subject.interests[item.value.variable()] = counting::Interest::counted;
    return subject;
}

} // namespace

Problem countable_problem(const Problem& problem) {
    Problem plain = without_objective(is_plain(problem) ? problem : hard_problem(problem));
    return shows_only_variables(plain) ? std::move(plain) : with_shown_variables(plain);
}

flat::Problem flatten_for_counting(const Problem& problem) {
    // It is hard to see when a large table is entailed, and so when its variables come apart.
    return flatten(problem, {.tabulation_limit = 512, .with_shown = false});
}

Compilation::Compilation(const Job& job, bool is_recorded, std::span<const VariableId> kept)
    : job_(job) {
    if (is_recorded)
        for (const Shown& item : job.problem().shown())
            recorded_.push_back(item.value.variable());
    std::ranges::sort(recorded_);
    recorded_.erase(std::unique(recorded_.begin(), recorded_.end()), recorded_.end());

    // The listing waits for about as long as it would take to set up.
    scheduler_.add();
    scheduler_.add(work_slice + 10.0 * static_cast<double>(job.problem().constraints().size()));
    if (!is_automatic(job.options) || !uses(job.options, Technique::components))
        return;
    counting::Subject subject = subject_of(job.problem());
    subject.is_recorded = is_recorded;
    for (const VariableId x : kept)
        subject.interests[x] = counting::Interest::kept;
    compiler_.emplace(prepared(std::move(subject)), job.options.counting_memory, job.statistics());
}

bool Compilation::is_listing_ahead() const {
    if (!compiler_ || !listing_)
        return !compiler_ && !is_listing_too_large_;
    // With no solution in sight, the problem is hard for another reason than their number.
    const auto log_rate = [](const auto& racer) {
        return racer.log_found() - std::log(racer.work_done() + 1);
    };
    return listing_->log_found() == -HUGE_VAL || log_rate(*listing_) + 1 > log_rate(*compiler_);
}

std::optional<counting::Graph> Compilation::advance() {
    constexpr double share_behind = 1.0 / 24;
    const bool is_behind = is_listing_ahead();
    scheduler_.set_share(compiler_turn, !compiler_ ? 0 : is_behind ? share_behind : 1);
    scheduler_.set_share(listing_turn, is_listing_too_large_    ? 0
                                       : is_behind || !listing_ ? 1
                                                                : share_behind);
    const int turn = scheduler_.next();
    if (turn < 0)
        throw TooLarge(fmt::format("the graph of the solutions needs more than the {} MB that "
                                   "--memory allows",
                                   job_.options.counting_memory >> 20));
    return turn == compiler_turn ? advance_compiler() : advance_listing();
}

std::optional<counting::Graph> Compilation::advance_compiler() {
    using Step = counting::Compiler::Step;
    const double before = compiler_->work_done();
    const Step step = compiler_->advance(work_slice);
    scheduler_.charge(compiler_turn, compiler_->work_done() - before);
    if (step == Step::finished)
        return compiler_->graph();
    if (step == Step::out_of_memory) {
        is_listing_too_large_ = is_listing_too_large_ || (listing_ && !is_listing_ahead());
        compiler_.reset();
    }
    return std::nullopt;
}

std::optional<counting::Graph> Compilation::advance_listing() {
    if (!listing_)
        listing_.emplace(job_, recorded_);
    const double before = listing_->work_done();
    if (listing_->advance(work_slice))
        return listing_->take_graph();
    scheduler_.charge(listing_turn, listing_->work_done() - before + 1);
    if (listing_->bytes() > job_.options.counting_memory) {
        is_listing_too_large_ = true;
        listing_.reset();
    }
    return std::nullopt;
}

} // namespace nogood
