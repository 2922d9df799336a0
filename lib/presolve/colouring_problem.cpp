#include "presolve/colouring_problem.hpp"

namespace nogood::presolve {
namespace {

bool has_only_differences(const flat::Problem& problem, const DifferenceGraph& graph,
                          const std::optional<Ceiling>& ceiling) {
    for (std::size_t index = 0; index < problem.constraints.size(); ++index) {
        const auto* all = std::get_if<flat::AllDifferent>(&problem.constraints[index]);
        const bool is_empty = all != nullptr && all->scope.empty();
        const bool is_link = ceiling && ceiling->is_link[index];
        if (!graph.covers[index] && !is_link && !is_empty)
            return false;
    }
    return ceiling || !problem.objective;
}

} // namespace

std::optional<ColouringProblem> as_colouring(const flat::Problem& problem,
                                             const DifferenceGraph& graph,
                                             const std::optional<Ceiling>& ceiling) {
    if (graph.edges.item_count() == 0 || !has_only_differences(problem, graph, ceiling))
        return std::nullopt;
    ColouringProblem colouring{.ceiling = ceiling, .objective = problem.objective.value_or(0)};
    for (VariableId variable = 0; variable < graph.edges.size(); ++variable) {
        const Domain& domain = problem.domains[variable];
        const bool is_member = ceiling && ceiling->is_member[variable];
        if (variable < problem.original_count)
            colouring.background.push_back(domain.min());
        if (degree(graph.edges, variable) == 0) {
            if (is_member && domain.min() > ceiling->range.low + ceiling->slack)
                return std::nullopt;
            continue;
        }
        colouring.variables.push_back(variable);
        if (variable >= problem.original_count || is_member != ceiling.has_value() ||
            domain != problem.domains[colouring.variables.front()])
            return std::nullopt;
    }
    for (const Value value : problem.domains[colouring.variables.front()]) {
        if (colouring.colours.size() == colouring.variables.size())
            break;
        colouring.colours.push_back(value);
    }
    colouring.graph = induced_subgraph(graph.edges, colouring.variables);
    return colouring;
}

} // namespace nogood::presolve
