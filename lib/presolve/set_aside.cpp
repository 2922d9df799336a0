#include "presolve/set_aside.hpp"

namespace nogood::presolve {
namespace {

/// How many values each variable is sure to have; 0 if more than its neighbours restrict it.
std::vector<int> sure_choices(const flat::Problem& problem, const DifferenceGraph& graph,
                              const std::optional<Ceiling>& ceiling) {
    std::vector<int> choices(problem.domains.size());
    // A solution lists only the original variables, so only they can be restored or consulted.
    for (VariableId variable = 0; variable < problem.original_count; ++variable) {
        const auto neighbours = graph.edges[variable];
        if (neighbours.empty() || neighbours.back() >= problem.original_count)
            continue;
        Domain usable = problem.domains[variable];
        if (ceiling && ceiling->is_member[variable])
            usable =
                usable.intersect(Domain::range(any_value, ceiling->range.low + ceiling->slack));
        choices[variable] = static_cast<int>(std::min<std::uint64_t>(usable.size(), INT32_MAX));
    }
    for (std::size_t index = 0; index < problem.constraints.size(); ++index)
        if (!graph.covers[index] && !(ceiling && ceiling->is_link[index]))
            for (const VariableId variable : flat::scope_of(problem.constraints[index]))
                choices[variable] = 0;
    if (problem.objective)
        choices[*problem.objective] = 0;
    return choices;
}

} // namespace

SetAside::SetAside(const flat::Problem& problem, const DifferenceGraph& graph,
                   const std::optional<Ceiling>& ceiling, const Vertices& kept) {
    std::vector<int> choices = sure_choices(problem, graph, ceiling);
    for (const VariableId variable : kept)
        choices[variable] = 0;
    variables_ = colourable_last(graph.edges, choices, [&](int copier, int model) {
        return (!ceiling || !ceiling->is_member[copier] || ceiling->is_member[model]) &&
               problem.domains[model].subtract(problem.domains[copier]).empty();
    });
    std::vector<bool> is_later(problem.domains.size());
    for (const VariableId variable : variables_) {
        domains_.push_back(problem.domains[variable]);
        for (const VariableId neighbour : graph.edges[variable])
            if (!is_later[neighbour])
                earlier_neighbours_.push(neighbour);
        earlier_neighbours_.close();
        is_later[variable] = true;
    }
}

void SetAside::detach(flat::Problem& problem) const {
    if (variables_.empty())
        return;
    std::vector<bool> is_aside(problem.domains.size());
    for (const VariableId variable : variables_) {
        is_aside[variable] = true;
        problem.domains[variable] = {problem.domains[variable].min()};
    }
    for (flat::Primitive& constraint : problem.constraints) {
        Vertices scope = different_variables(constraint);
        if (std::erase_if(scope, [&](VariableId variable) { return is_aside[variable]; }) > 0)
            constraint = flat::AllDifferent{scope, std::vector<Value>(scope.size())};
    }
}

void SetAside::restore(Assignment& solution) const {
    std::vector<Value> taken;
    for (int index = earlier_neighbours_.size() - 1; index >= 0; --index) {
        taken.clear();
        for (const VariableId neighbour : earlier_neighbours_[index])
            taken.push_back(solution[neighbour]);
        std::ranges::sort(taken);
        auto value = domains_[index].begin();
        while (std::ranges::binary_search(taken, *value))
            ++value;
        solution[variables_[index]] = *value;
    }
}

} // namespace nogood::presolve
