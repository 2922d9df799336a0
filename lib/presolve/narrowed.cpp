#include "presolve/narrowed.hpp"

#include "propagate/post.hpp"

namespace nogood::presolve {

flat::Problem narrowed(flat::Problem problem, std::optional<Value> best) {
    Network network;
    post(network, problem, false);
    bool is_consistent = network.propagate();
    if (is_consistent && best && problem.objective)
        is_consistent = network.apply(
            problem.maximize ? flat::Literal{*problem.objective, Operator::greater, *best}
                             : flat::Literal{*problem.objective, Operator::less_equal, *best - 1});
    if (!is_consistent)
        problem.constraints = {flat::Clause{}};
    for (VariableId id = 0; is_consistent && id < std::ssize(problem.domains); ++id)
        problem.domains[id] = network.store.domain(id);
    return problem;
}

} // namespace nogood::presolve
