#include "portfolio/compilation.hpp"

#include "count/prepare.hpp"
#include "encode/plain_problem.hpp"
#include "encode/shown_variables.hpp"
#include "flatten/flatten.hpp"
#include "model/intake.hpp"
#include "portfolio/techniques.hpp"

#include <fmt/core.h>

#include <cmath>

namespace nogood {
namespace {

bool shows_only_variables(const Problem& problem) {
    return !problem.show_list() ||
           std::ranges::all_of(*problem.show_list(), &std::string::empty, &Shown::name);
}

count::Subject subject_of(const Problem& problem,
                          const std::optional<std::vector<VariableId>>& kept) {
    if (!shows_only_variables(problem))
        return subject_of(with_shown_variables(problem), kept);
    count::Subject subject{flatten_for_counting(problem)};
    subject.interests.resize(subject.problem.domains.size(), count::Interest::hidden);
    for (const VariableId x : shown_variables(problem))
        subject.interests[x] = count::Interest::counted;
    subject.is_recorded = kept.has_value();
    for (const VariableId x : kept.value_or(std::vector<VariableId>{}))
        subject.interests[x] = count::Interest::kept;
    return subject;
}

} // namespace

Problem countable_problem(const Problem& problem) {
    refuse_assumed_bounds(problem, "a count, a sample or a probability");
    Problem plain = without_objective(is_plain(problem) ? problem : hard_problem(problem));
    return shows_only_variables(plain) ? std::move(plain) : with_shown_variables(plain);
}

flat::Problem flatten_for_counting(const Problem& problem) {
    // It is hard to see when a large table is entailed, and so when its variables come apart.
    return flatten(problem, {.tabulation_limit = 512, .with_shown = false});
}

Compilation::Compilation(const Job& job, Racer favourite) : job_(job), favourite_(favourite) {
    // The other waits for about as long as it would take to set up.
    const double setup =
        2 * work_slice + 2.0 * static_cast<double>(job.problem().constraints().size());
    for (const Racer racer : {compiler, listing})
        scheduler_.add(racer == favourite ? 0 : setup);
    has_left_[compiler] = !is_automatic(job.options) || !uses(job.options, Technique::components);
}

Compilation::Compilation(const Job& job, std::vector<VariableId> kept) : Compilation(job) {
    kept_ = std::move(kept);
}

Compilation::Racer Compilation::leader() const {
    if (has_left_[compiler] || has_left_[listing])
        return has_left_[compiler] ? listing : compiler;
    if (!compiler_ || !listing_)
        return favourite_;
    if (!compiler_->has_met_dead_end())
        return compiler;
    const auto log_rate = [](const auto& racer) {
        return racer.log_found() - std::log(racer.work_done() + 1);
    };
    // With no solution in sight, the problem is hard for another reason than their number.
    return listing_->log_found() == -HUGE_VAL || log_rate(*listing_) + 1 > log_rate(*compiler_)
               ? listing
               : compiler;
}

std::optional<count::Graph> Compilation::advance() {
    constexpr double share_behind = 1.0 / 64;
    for (const Racer racer : {compiler, listing}) {
        // Only a listing that has begun can show that the compiler is not needed.
        const bool has_full_share = racer == leader() || (racer == listing && !listing_);
        scheduler_.set_share(racer, has_left_[racer] ? 0 : has_full_share ? 1 : share_behind);
    }
    const int turn = scheduler_.next();
    if (turn < 0)
        throw TooLarge(fmt::format("the graph of the solutions needs more than the {} MB that "
                                   "--memory allows",
                                   job_.options.counting_memory >> 20));
    return turn == compiler ? advance_compiler() : advance_listing();
}

std::optional<count::Graph> Compilation::advance_compiler() {
    using Step = count::Compiler::Step;
    if (!compiler_)
        compiler_.emplace(prepared(subject_of(job_.problem(), kept_)), job_.options.counting_memory,
                          job_.statistics());
    const double before = compiler_->work_done();
    const Step step = compiler_->advance(work_slice);
    scheduler_.charge(compiler, compiler_->work_done() - before);
    if (step == Step::finished)
        return compiler_->graph();
    if (step == Step::out_of_memory) {
        // A listing that is slower would only fill the memory later.
        has_left_[listing] = has_left_[listing] || (listing_ && leader() == compiler);
        has_left_[compiler] = true;
        compiler_.reset();
    }
    return std::nullopt;
}

std::optional<count::Graph> Compilation::advance_listing() {
    if (!listing_)
        listing_.emplace(job_, kept_.has_value());
    const double before = listing_->work_done();
    if (listing_->advance(work_slice))
        return listing_->take_graph();
    scheduler_.charge(listing, listing_->work_done() - before + 1);
    if (listing_->bytes() > job_.options.counting_memory) {
        has_left_[listing] = true;
        listing_.reset();
    }
    return std::nullopt;
}

} // namespace nogood
