#include "portfolio/preparation.hpp"

#include "flatten/flatten.hpp"
#include "model/advice.hpp"
#include "portfolio/clause_learner.hpp"
#include "portfolio/techniques.hpp"
#include "presolve/passes.hpp"

namespace nogood {
namespace {

/// A table on at most this many combinations is kept even for learning.
constexpr double most_combinations_to_learn_from = 64;

bool has_large_table(const flat::Problem& problem) {
    return std::ranges::any_of(problem.constraints, [&](const flat::Primitive& primitive) {
        const auto* table = std::get_if<flat::Table>(&primitive);
        double combinations = 1;
        for (const VariableId x :
             table != nullptr ? std::span(table->scope) : std::span<const VariableId>{})
            combinations *= static_cast<double>(problem.domains[x].size());
        return combinations > most_combinations_to_learn_from;
    });
}

} // namespace

flat::Problem flatten_for(const Job& job) {
    return flatten(job.problem(), {.with_shown = job.task == Task::enumerate});
}

Preparation::Preparation(const Job& job) : job_(job), advice_(job.options.advice) {
    if (advice_ == nullptr || advice_->phases.empty() || !uses(job.options, "advice")) {
        advice_ = nullptr;
        return;
    }
    for (const SearchAdvice::Phase& phase : advice_->phases)
        std::ranges::copy(phase.variables, std::back_inserter(advised_variables_));
}

const std::shared_ptr<const presolve::Prepared>& Preparation::prepared(Form form) {
    Slot& slot = form == Form::tabulated ? tabulated_ : for_learning_;
    const std::scoped_lock lock(slot.mutex);
    if (!slot.prepared)
        slot.prepared = std::make_shared<const presolve::Prepared>(
            form == Form::tabulated ? prepare_tabulated() : prepare_for_learning());
    return slot.prepared;
}

bool Preparation::is_for_clause_learner() {
    prepared(Form::tabulated);
    return is_for_clause_learner_;
}

presolve::Prepared Preparation::prepare_tabulated() {
    using namespace presolve;
    const Purpose purpose{job_.task, job_.statistics()};
    const bool presolves = uses(job_.options, Technique::presolve);
    Prepared result{flatten_for(job_)};
    if (presolves)
        run({solve_equations}, result, purpose);
    is_for_clause_learner_ = job_.task == Task::first && is_clausal(result.problem);
    if (is_for_clause_learner_)
        return result;
    run({find_machines, use_interchangeable_values}, result, purpose);
    if (presolves)
        run({spread_differences, check_precedences}, result, purpose);
    return result;
}

presolve::Prepared Preparation::prepare_for_learning() {
    using namespace presolve;
    const Purpose purpose{job_.task, job_.statistics(), advised_variables_};
    const Prepared& tabulated = *prepared(Form::tabulated);
    // A fresh start would lose the broken symmetry, on which the other form's facts rest.
    const bool starts_afresh = !tabulated.is_rewritten && has_large_table(tabulated.problem);
    Prepared result{starts_afresh ? flatten(job_.problem(), flatten_for_learning)
                                  : flat::Problem(tabulated.problem)};
    if (starts_afresh)
        run({find_implied_globals, spread_differences}, result, purpose);
    if (uses(job_.options, Technique::presolve))
        run({probe, simplify}, result, purpose);
    else
        run({propagate}, result, purpose);
    return result;
}

} // namespace nogood
