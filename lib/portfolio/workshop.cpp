#include "portfolio/workshop.hpp"

#include "flatten/flatten.hpp"
#include "portfolio/clause_learner.hpp"
#include "portfolio/metered.hpp"
#include "portfolio/neighbourhoods/neighbourhood_search.hpp"
#include "presolve/deductions/deductions.hpp"
#include "search/advised_search.hpp"
#include "search/feasibility_jump.hpp"
#include "search/learning/core_guided.hpp"
#include "search/learning/lcg.hpp"
#include "search/narrowed.hpp"
#include "search/probed.hpp"
#include "search/reposting_mac.hpp"

namespace nogood {
namespace {

bool is_long_sum(const flat::Primitive& primitive) {
    const auto* linear = std::get_if<flat::Linear>(&primitive);
    return linear != nullptr && linear->terms.size() > 2 && !linear->condition;
}

} // namespace

Workshop::Workshop(const Job& job, flat::Problem flat, const Structure& structure,
                   std::uint64_t seed)
    : job_(job), flat_(std::move(flat)), structure_(structure), seed_(seed),
      advice_(job.options.advice) {
    if (advice_ != nullptr && (advice_->phases.empty() || !uses(job.options, Technique::advice)))
        advice_ = nullptr;
    if (!structure.has_specialist())
        shares_.note_tree(uses(job.options, Technique::tree) ? 1e6 : HUGE_VAL, 0);
}

bool Workshop::suits(Technique engine) const {
    if (!uses(job_.options, engine))
        return false;
    if (engine == Technique::tree || engine == Technique::sat)
        return true;
    if (job_.task == Task::enumerate || structure_.has_specialist())
        return false;
    switch (engine) {
    case Technique::advice:
        return advice_ != nullptr;
    case Technique::cores:
    case Technique::neighbourhoods:
        return job_.task == Task::optimise;
    case Technique::jump:
        return suits_feasibility_jump(flat_);
    case Technique::relaxation:
        return std::ranges::any_of(flat_.constraints, is_long_sum);
    default:
        return true;
    }
}

std::vector<VariableId> Workshop::advised_variables() const {
    std::vector<VariableId> variables;
    if (advice_ != nullptr)
        for (const SearchAdvice::Phase& phase : advice_->phases)
            variables.insert(variables.end(), phase.variables.begin(), phase.variables.end());
    return variables;
}

flat::Problem Workshop::for_learning() const {
    const auto is_large_table = [&](const flat::Primitive& primitive) {
        const auto* table = std::get_if<flat::Table>(&primitive);
        double combinations = 1;
        for (const VariableId x :
             table != nullptr ? std::span(table->scope) : std::span<const VariableId>{})
            combinations *= static_cast<double>(flat_.domains[x].size());
        return combinations > 64;
    };
    if (structure_.has_rewritten() || std::ranges::none_of(flat_.constraints, is_large_table))
        return flat_;
    flat::Problem problem = flatten(job_.problem(), flatten_for_learning);
    add_implied_globals(problem);
    structure::deduce_spreads(problem);
    return problem;
}

bool Workshop::is_on_simplified(Technique engine) {
    return engine != Technique::tree && engine != Technique::sat && engine != Technique::advice;
}

VariableId Workshop::objective_for(Technique engine) const {
    return *(is_on_simplified(engine) ? simplification_->problem() : flat_).objective;
}

const flat::Problem& Workshop::simplified() {
    if (!simplification_) {
        const bool presolves = uses(job_.options, Technique::presolve);
        flat::Problem problem = for_learning();
        simplification_.emplace(presolves ? probed(std::move(problem))
                                          : narrowed(std::move(problem)));
        if (presolves)
            simplification_->simplify(advised_variables(), job_.statistics());
    }
    return simplification_->problem();
}

void Workshop::restore(Technique engine, Assignment& solution) const {
    if (is_on_simplified(engine))
        simplification_->restore(solution);
}

std::unique_ptr<FlatEngine> Workshop::make(Technique engine, std::optional<Value> best,
                                           double work_so_far) {
    Statistics& statistics = job_.statistics();
    switch (engine) {
    case Technique::tree:
        return make_tree();
    case Technique::sat:
        return make_sat(best, work_so_far);
    case Technique::advice:
        return make_advised_search(flat_, job_.task, *advice_, seed_, statistics);
    case Technique::cores:
        return make_core_guided(simplified(), seed_, statistics);
    case Technique::relaxation:
        return make_relaxation();
    case Technique::neighbourhoods:
        return make_neighbourhood_search(simplified(), advised_variables(), seed_, statistics);
    case Technique::jump:
        // What is a table in the other problem may here be a constraint that it cannot measure.
        if (!suits_feasibility_jump(simplified()))
            return nullptr;
        return make_feasibility_jump(simplified(), seed_, statistics);
    default:
        return make_lcg(simplified(), job_.task, seed_, statistics,
                        advice_ != nullptr ? make_advice_guide(simplified(), *advice_, seed_)
                                           : nullptr);
    }
}

std::unique_ptr<FlatEngine> Workshop::make_tree() {
    if (structure_.has_specialist())
        return std::make_unique<Metered>(structure_.make_specialist(seed_, job_.statistics()));
    auto mac = make_reposting_mac(flat_, job_.task, seed_, job_.statistics());
    if (job_.options.advice != nullptr && job_.task != Task::enumerate)
        mac->search_near(warm_start_of(*job_.options.advice, flat_));
    mac_ = mac.get();
    return mac;
}

/// Planning a vast encoding is itself slow, so it gives up on one that is not due for long.
std::unique_ptr<FlatEngine> Workshop::make_sat(std::optional<Value> best, double work_so_far) {
    constexpr double literals_a_unit = 10;
    flat::Problem problem = narrowed(flat_, best);
    const auto size = Shares::measure_encoding(problem, literals_a_unit * work_so_far);
    if (!size)
        return nullptr;
    shares_.note_encoding(*size);
    return std::make_unique<Metered>(
        make_clause_learner(job_, std::move(problem), seed_, Company::shared));
}

std::unique_ptr<FlatEngine> Workshop::make_relaxation() {
    auto guide = std::make_unique<relaxation::LinearGuide>(simplified(), job_.statistics(),
                                                           uses(job_.options, Technique::cuts));
    relaxation_ = guide.get();
    auto engine = make_lcg(simplified(), job_.task, seed_, job_.statistics(), std::move(guide));
    relaxer_ = engine.get();
    return engine;
}

const Shares& Workshop::shares(std::optional<Value> best) {
    if (mac_ != nullptr)
        shares_.note_tree(mac_->work_left(), mac_->work_done());
    if (relaxation_ != nullptr)
        shares_.note_relaxation(relaxation_->closed_gap(best), relaxer_->work_done());
    return shares_;
}

} // namespace nogood
