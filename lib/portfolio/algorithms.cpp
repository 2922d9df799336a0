#include "portfolio/algorithms.hpp"

#include "clause_search/clause_search.hpp"
#include "flatten/flatten.hpp"
#include "forward_checking/forward_checking.hpp"
#include "model/check.hpp"
#include "portfolio/portfolio.hpp"
#include "portfolio/strategy.hpp"
#include "portfolio/techniques.hpp"
#include "presolve/narrowed.hpp"
#include "search/advised_search.hpp"
#include "search/learning/lcg.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_set>

namespace nogood {
namespace {

/// Skips the solutions that look like an earlier one.
class Distinct final : public Engine {
public:
    Distinct(const Problem& problem, std::unique_ptr<Engine> inner)
        : problem_(problem), shown_(problem.shown()), inner_(std::move(inner)) {}

    Step advance(std::uint64_t work) override {
        const Step step = inner_->advance(work);
        const bool repeats =
            step == Step::solution && !seen_.insert(project(problem_, shown_, solution())).second;
        return repeats ? Step::paused : step;
    }
    const Assignment& solution() const override { return inner_->solution(); }
    double work_done() const override { return inner_->work_done(); }
    bool is_distinct_on_shown() const override { return true; }

private:
    const Problem& problem_;
    std::vector<Shown> shown_;
    std::unique_ptr<Engine> inner_;
    std::unordered_set<std::vector<Value>, SequenceHash> seen_;
};

/// Counts its work in the statistics, and stops at their limit.
class WorkReporter final : public Engine {
public:
    WorkReporter(std::unique_ptr<Engine> inner, const Job& job)
        : inner_(std::move(inner)), statistics_(job.statistics()),
          lists_(job.task == Task::enumerate) {}

    Step advance(std::uint64_t work) override {
        statistics_.require_work_left();
        const Step step = inner_->advance(work);
        if (step != Step::solution || !lists_ || ++listed_ % 64 == 1) // threads share the counter
            report();
        return step;
    }
    const Assignment& solution() const override { return inner_->solution(); }
    void require_better_than(Value objective) override { inner_->require_better_than(objective); }
    std::optional<Value> bound() const override { return inner_->bound(); }
    double work_done() const override { return inner_->work_done(); }
    bool is_distinct_on_shown() const override { return inner_->is_distinct_on_shown(); }

private:
    void report() {
        const auto done = static_cast<std::uint64_t>(std::ceil(inner_->work_done()));
        statistics_.add_work(done - std::exchange(reported_, done));
    }

    std::unique_ptr<Engine> inner_;
    Statistics& statistics_;
    bool lists_;
    std::uint64_t listed_ = 0;
    std::uint64_t reported_ = 0;
};

bool shows_everything(const Problem& problem) {
    std::vector<bool> is_shown(problem.variable_count());
    for (const Shown& item : problem.shown())
        if (item.value.is(Operator::variable))
            is_shown[item.value.variable()] = true;
    return std::ranges::count(is_shown, false) == 0;
}

/// Lazy clause generation alone, on the problem as it is.
std::unique_ptr<Engine> make_lcg_algorithm(const Job& job, const Lane& lane) {
    const flat::Problem flat = presolve::narrowed(flatten_for(job));
    const std::uint64_t seed = job.options.seed + lane.index;
    const SearchAdvice* const advice = job.options.advice;
    return make_lcg(flat, job.task, seed, job.statistics(),
                    advice != nullptr && !advice->phases.empty()
                        ? make_advice_guide(flat, *advice, seed)
                        : nullptr);
}

/// Clause learning alone, on the problem as it is.
std::unique_ptr<Engine> make_sat_algorithm(const Job& job, const Lane& lane) {
    flat::Problem flat = flatten_for(job);
    if (!is_clausal(flat))
        flat = presolve::narrowed(std::move(flat));
    return make_clause_learner(job, std::make_shared<const flat::Problem>(std::move(flat)),
                               job.options.seed + lane.index, lane.company());
}

using TmsAlgorithm = TmsSearchOptions::Algorithm;
constexpr std::array<std::pair<const char*, TmsAlgorithm>, 3> tms_algorithms{
    {{"tms", TmsAlgorithm::tms}, {"ddb", TmsAlgorithm::ddb}, {"atms", TmsAlgorithm::atms}}};

std::unique_ptr<Engine> make_named_engine(const Job& job, const Lane& lane) {
    const SolveOptions& options = job.options;
    for (const auto& [name, algorithm] : forward_checking_algorithms())
        if (name == options.algorithm)
            return make_forward_checking(
                job.problem(),
                {algorithm, options.order, options.match_and_store, options.on_nogood},
                job.statistics());
    const ClauseStyle style =
        options.negative_translation ? ClauseStyle::negative : ClauseStyle::positive;
    for (const auto& [name, algorithm] : tms_algorithms)
        if (name == options.algorithm)
            return make_tms_engine(job.problem(), {algorithm, style, options.order},
                                   job.statistics());
    if (options.algorithm == "sat" || options.algorithm == "lcg") {
        if (options.order != VariableOrder::automatic)
            throw Error("the algorithm " + options.algorithm + " has its own order of variables");
        return options.algorithm == "sat" ? make_sat_algorithm(job, lane)
                                          : make_lcg_algorithm(job, lane);
    }
    if (options.algorithm != "mac" && options.algorithm != "auto")
        throw Error("there is no algorithm named '" + options.algorithm + "'");
    const FlattenOptions form{.with_shown = job.task == Task::enumerate, .keep_folded_keys = true};
    return make_mac(flatten(job.problem(), form), job.task, options.order,
                    options.seed + lane.index, job.statistics());
}

RenamingEngine make_chosen_engine(const Job& job, const Lane& lane, presolve::Renamings renamings) {
    const SolveOptions& options = job.options;
    const SearchAdvice* const advice = options.advice;
    if (is_automatic(options) &&
        (!advice || !advice->is_binding || advice->phases.empty() || lane.index > 0))
        return make_portfolio(job, lane, renamings);
    std::unique_ptr<Engine> engine = is_automatic(options)
                                         ? make_advised_search(flatten_for(job), job.task, *advice,
                                                               options.seed, job.statistics())
                                         : make_named_engine(job, lane);
    if (job.task != Task::enumerate || engine->is_distinct_on_shown() ||
        shows_everything(job.problem()))
        return {std::move(engine)};
    return {std::make_unique<Distinct>(job.problem(), std::move(engine))};
}

} // namespace

std::vector<std::string> algorithm_names() {
    std::vector<std::string> names{"auto", "mac", "lcg", "sat"};
    for (const auto& named : forward_checking_algorithms())
        names.push_back(named.first);
    for (const auto& named : tms_algorithms)
        names.emplace_back(named.first);
    return names;
}

std::vector<std::string> technique_names() {
    std::vector<std::string> names;
    for (const StrategyRow& row : strategy_table())
        names.emplace_back(row.strategy->name);
    names.insert(names.end(), technique_spellings.begin(), technique_spellings.end());
    return names;
}

RenamingEngine make_engine(const Job& job, const Lane& lane, presolve::Renamings renamings) {
    auto [engine, factor] = make_chosen_engine(job, lane, renamings);
    return {std::make_unique<WorkReporter>(std::move(engine), job), factor};
}

} // namespace nogood
