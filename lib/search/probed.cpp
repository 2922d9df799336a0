#include "search/probed.hpp"

#include "propagate/post.hpp"

namespace nogood {
namespace {

/// The bounds of the variables that a literal narrows, by variable; or nothing if it fails.
std::optional<std::map<VariableId, Interval>> effects_of(const flat::Literal& literal,
                                                         Network& network) {
    Store& store = network.store;
    std::optional<std::map<VariableId, Interval>> bounds;
    store.push_level();
    store.log.because = {};
    if (network.apply(literal)) {
        bounds.emplace();
        for (int position = 1; position < store.log.size(); ++position) {
            const VariableId x = store.log[position].variable;
            bounds->emplace(x, Interval{store.min(x), store.max(x)});
            store.ticks += 30;
        }
    }
    store.backtrack(0);
    return bounds;
}

} // namespace

flat::Problem probed(flat::Problem problem) {
    constexpr std::uint64_t ticks_a_constraint = 2000;
    Network network(true);
    const Store& store = network.store;
    post(network, problem, true);
    bool is_consistent = network.propagate();
    const std::uint64_t deadline = store.ticks + ticks_a_constraint * problem.constraints.size();
    for (VariableId x = 0;
         is_consistent && x < std::ssize(problem.domains) && store.ticks < deadline; ++x) {
        if (store.size(x) != 2)
            continue;
        const flat::Literal low{x, Operator::less_equal, store.min(x)};
        const auto if_low = effects_of(low, network);
        const auto if_high = effects_of(!low, network);
        if (!if_low || !if_high) {
            is_consistent = network.apply(if_low ? low : !low);
            continue;
        }
        for (const auto& [y, one] : *if_low) {
            if (const auto other = if_high->find(y); other != if_high->end()) {
                network.add_clause(
                    {{y, Operator::greater, std::min(one.low, other->second.low) - 1}});
                network.add_clause(
                    {{y, Operator::less_equal, std::max(one.high, other->second.high)}});
            }
        }
        is_consistent = network.propagate();
    }
    if (!is_consistent)
        problem.constraints = {flat::Clause{}};
    for (VariableId x = 0; is_consistent && x < std::ssize(problem.domains); ++x)
        problem.domains[x] = store.domain(x);
    return problem;
}

} // namespace nogood
