#include "presolve/passes.hpp"

#include "presolve/at_most_one.hpp"
#include "presolve/deductions/deductions.hpp"
#include "presolve/disjunctives.hpp"
#include "presolve/halves.hpp"
#include "presolve/narrowed.hpp"
#include "presolve/probed.hpp"
#include "presolve/set_aside.hpp"
#include "presolve/substitution.hpp"
#include "presolve/value_count.hpp"

#include <cassert>

namespace nogood::presolve {
namespace {

bool says_nothing(const flat::Primitive& constraint) {
    const auto* all = std::get_if<flat::AllDifferent>(&constraint);
    return all != nullptr && all->scope.size() < 2;
}

void add_disjunctives(flat::Problem& problem) {
    std::ranges::move(find_disjunctives(problem), std::back_inserter(problem.constraints));
}

} // namespace

void run(std::initializer_list<Pass> passes, Prepared& prepared, const Purpose& purpose) {
    for (const Pass pass : passes) {
        [[maybe_unused]] const std::size_t variables = prepared.problem.domains.size();
        pass(prepared, purpose);
        assert(prepared.problem.domains.size() >= variables);
        assert(std::ranges::none_of(prepared.problem.domains, &Domain::empty));
    }
}

void solve_equations(Prepared& prepared, const Purpose& purpose) {
    deduce_from_parities(prepared.problem, purpose.task == Task::first);
    deduce_congruences(prepared.problem);
}

void find_machines(Prepared& prepared, const Purpose& purpose) {
    add_disjunctives(prepared.problem);
    for (const flat::Primitive& primitive : prepared.problem.constraints)
        if (std::holds_alternative<flat::Disjunctive>(primitive))
            ++purpose.statistics["machines"];
}

void find_implied_globals(Prepared& prepared, const Purpose& /*purpose*/) {
    add_disjunctives(prepared.problem);
    if (std::ranges::none_of(prepared.problem.constraints, may_be_blind_to_values))
        return;
    recognise_not_equal_tables(prepared.problem);
    gather_into_alldiff(prepared.problem);
}

void use_interchangeable_values(Prepared& prepared, const Purpose& purpose) {
    flat::Problem& problem = prepared.problem;
    if (!problem.globals.empty() ||
        std::ranges::none_of(problem.constraints, may_be_blind_to_values))
        return;
    recognise_not_equal_tables(problem);
    const bool counts_values = replace_value_count(problem);

    DifferenceGraph graph(problem);
    std::optional<Ceiling> ceiling = find_ceiling(problem);
    const Vertices clique = ceiling ? bound_by_clique(problem, *ceiling, graph.edges) : Vertices{};
    std::size_t set_aside_count = 0;
    if (purpose.task != Task::enumerate) {
        const SetAside set_aside(problem, graph, ceiling, clique);
        set_aside.detach(problem);
        set_aside_count = set_aside.variables().size();
        if (set_aside_count > 0) {
            graph = DifferenceGraph(problem);
            prepared.way_back.emplace_back(
                [set_aside](Assignment& solution) { set_aside.restore(solution); });
        }
        prepared.colouring = as_colouring(problem, graph, ceiling);
    }
    prepared.symmetry = break_value_symmetry(problem, purpose.task, graph.edges, ceiling, clique);
    std::erase_if(problem.constraints, says_nothing);
    const std::size_t largest_clique = std::max(clique.size(), gather_into_alldiff(problem));

    for (const auto& [name, count] : {std::pair{"clique", largest_clique},
                                      {"set-aside", set_aside_count},
                                      {"interchangeable-values", prepared.symmetry.values}})
        if (count > 0)
            purpose.statistics[name] += count;
    prepared.is_rewritten =
        counts_values || !clique.empty() || prepared.symmetry.values > 0 || set_aside_count > 0;
}

void spread_differences(Prepared& prepared, const Purpose& /*purpose*/) {
    deduce_spreads(prepared.problem);
}

void check_precedences(Prepared& prepared, const Purpose& /*purpose*/) {
    refute_negative_cycles(prepared.problem);
}

void propagate(Prepared& prepared, const Purpose& /*purpose*/) {
    prepared.problem = narrowed(std::move(prepared.problem));
}

void probe(Prepared& prepared, const Purpose& /*purpose*/) {
    prepared.problem = probed(std::move(prepared.problem));
}

void simplify(Prepared& prepared, const Purpose& purpose) {
    assert(purpose.task != Task::enumerate);
    flat::Problem& problem = prepared.problem;
    std::vector<bool> is_kept(problem.domains.size());
    for (const VariableId x : purpose.kept)
        is_kept[x] = true;
    if (problem.objective)
        is_kept[*problem.objective] = true;
    std::vector<Replacement> replacements = substitute(problem, is_kept);
    std::vector<DroppedHalf> halves = drop_unneeded_halves(problem, is_kept);
    purpose.statistics["substituted"] += replacements.size();
    purpose.statistics["halves-dropped"] += halves.size();
    purpose.statistics["at-most-ones"] += gather_at_most_ones(problem);
    prepared.way_back.emplace_back(
        [replacements = std::move(replacements), halves = std::move(halves)](Assignment& solution) {
            for (auto half = halves.rbegin(); half != halves.rend(); ++half)
                half->restore(solution);
            for (const Replacement& replacement : replacements)
                replacement.restore(solution);
        });
}

} // namespace nogood::presolve
