#include "consistency/prune.hpp"

#include "consistency/arc_consistency.hpp"
#include "consistency/path_consistency.hpp"
#include "consistency/value_tests.hpp"
#include "encode/goals.hpp"
#include "encode/hidden.hpp"
#include "encode/plain_problem.hpp"
#include "encode/shown_variables.hpp"
#include "model/check.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::consistency {
namespace {

void require_binary(const Problem& problem) {
    for (std::size_t index = 0; index < problem.constraints().size(); ++index) {
        const Constraint& constraint = problem.constraints()[index];
        if (const std::size_t arity = scope_of(constraint.formula).size(); arity > 2)
            throw Error(fmt::format("this level is for binary problems, and {} has {} variables; "
                                    "encode it first with csp-encode --to hidden, or use gac",
                                    constraint.label.empty() && constraint.place.source
                                        ? "this constraint"
                                        : constraint_name(problem, index),
                                    arity),
                        constraint.place);
    }
}

std::unique_ptr<ValueTest> test_for(Level level, PairRelations& network) {
    if (level == Level::singleton_arc)
        return make_singleton_test(network);
    if (level == Level::neighbourhood_inverse)
        return make_neighbourhood_test(network);
    return make_triangle_test(network, level == Level::restricted_path);
}

/// Goes round the variables, removing the values that fail the test, until none does.
bool remove_failing_values(PairRelations& network, ValueTest& test,
                           const NarrowingObserver& observer) {
    const int count = network.variable_count();
    for (int variable = 0, quiet = 0; quiet < count; variable = (variable + 1) % count, ++quiet) {
        if (network.neighbours(variable).empty() || !test.prepare(variable))
            continue;
        const int size = network.size(variable);
        for (const int value : network.live_values(variable)) {
            if (!network.contains(variable, value) || test.passes(variable, value))
                continue;
            network.remove(variable, value);
            if (!network.propagate())
                return false;
        }
        if (network.size(variable) == size)
            continue;
        quiet = -1;
        if (observer)
            observer(variable, network.domain(variable));
    }
    return true;
}

/// For a problem that is already arc consistent.
bool enforce_on_network(Problem& problem, Level level, SizeLimit& limit,
                        const NarrowingObserver& observer) {
    PairRelations network(problem, limit);
    if (!network.propagate())
        return false;
    std::vector<Expression> added;
    if (level == Level::strong_path
            ? !enforce_path_consistency(problem, network, limit, added)
            : !remove_failing_values(network, *test_for(level, network), observer))
        return false;
    for (VariableId variable = 0; variable < problem.variable_count(); ++variable)
        if (!network.neighbours(variable).empty())
            problem.restrict(variable, network.domain(variable));
    for (Expression& formula : added)
        problem.add(std::move(formula));
    return true;
}

/// Prunes another problem that starts with the same variables, and keeps what that says of them.
std::optional<Problem> prune_through(const Problem& problem, const Problem& other, Level level,
                                     const SizeLimit& limit, const NarrowingObserver& observer) {
    const auto is_own = [&](VariableId id) { return id < problem.variable_count(); };
    const auto pruned = prune(other, level, limit, [&](VariableId id, const Domain& domain) {
        if (observer && is_own(id))
            observer(id, domain);
    });
    if (!pruned)
        return std::nullopt;
    Problem result = problem;
    for (VariableId id = 0; is_own(id); ++id)
        result.restrict(id, pruned->variable(id).domain);
    for (const Constraint& added :
         std::span(pruned->constraints()).subspan(other.constraints().size()))
        if (std::ranges::all_of(scope_of(added.formula), is_own))
            result.add(added);
    return result;
}

std::optional<Problem> prune_closed(const Problem& problem, Level level, const SizeLimit& limit,
                                    const NarrowingObserver& observer) {
    Problem plain = hard_problem(problem);
    if (level != Level::generalised_arc)
        plain = hidden_encoding(plain, Hiding::non_binary, limit);
    return prune_through(problem, plain, level, limit, observer);
}

} // namespace
} // namespace nogood::consistency

namespace nogood {

std::optional<Problem> prune(const Problem& problem, Level level, SizeLimit limit,
                             const NarrowingObserver& observer) {
    if (level != Level::generalised_arc)
        consistency::require_binary(problem);
    if (!problem.closed_names().empty())
        return consistency::prune_closed(problem, level, limit, observer);
    SizeLimit first_stage = limit; // what it builds is freed before the second
    const auto domains = consistency::arc_consistent_domains(problem, first_stage, observer);
    if (!domains)
        return std::nullopt;
    Problem result = problem;
    for (VariableId variable = 0; variable < problem.variable_count(); ++variable)
        result.restrict(variable, (*domains)[variable]);
    if (level > Level::generalised_arc &&
        !consistency::enforce_on_network(result, level, limit, observer))
        return std::nullopt;
    return result;
}

std::optional<Problem> prune_theory(const Problem& problem, Level level, SizeLimit limit,
                                    const NarrowingObserver& observer) {
    const std::vector<Constraint>& all = problem.constraints();
    const auto goal = std::ranges::find(all, Role::goal, &Constraint::role);
    if (goal == all.end())
        return prune(problem, level, std::move(limit), observer);
    if (!problem.narrowing().domains.empty())
        throw Error("this goal may have narrowed domains that are too wide for 64 bits, so pruning "
                    "would make it part of the theory; declare smaller domains",
                    goal->place);
    return consistency::prune_through(problem, without_goals(problem), level, limit, observer);
}

Problem shown_domains(const Problem& problem, SizeLimit limit) {
    const Problem defined = with_shown_variables(problem.without_constraints());
    const std::vector<Domain> domains = consistency::arc_consistent_domains(defined, limit).value();
    Problem result = defined.without_constraints();
    for (VariableId variable = 0; variable < result.variable_count(); ++variable)
        result.restrict(variable, domains[variable]);
    return result;
}

} // namespace nogood
