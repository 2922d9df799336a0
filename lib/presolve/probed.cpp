#include "presolve/probed.hpp"

#include "propagate/post.hpp"

namespace nogood::presolve {
namespace {

/// Propagates the literal, and lets `look` see the result unless that fails.
template <class Look>
bool try_out(const flat::Literal& literal, Network& network, Look look) {
    Store& store = network.store;
    store.push_level();
    store.log.because = {};
    const bool is_consistent = network.apply(literal);
    if (is_consistent) {
        store.ticks += std::uint64_t{30} * (store.log.size() - 1);
        look();
    }
    store.backtrack(0);
    return is_consistent;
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
        // For each variable that the first value narrows, its bounds under either value.
        std::vector<std::pair<VariableId, Interval>> effects;
        const bool may_be_low = try_out(low, network, [&] {
            for (int position = 1; position < store.log.size(); ++position) {
                const VariableId y = store.log[position].variable;
                effects.emplace_back(y, Interval{store.min(y), store.max(y)});
            }
        });
        const bool may_be_high = try_out(!low, network, [&] {
            for (auto& [y, bounds] : effects)
                bounds = {std::min(bounds.low, store.min(y)), std::max(bounds.high, store.max(y))};
        });
        if (!may_be_low || !may_be_high) {
            is_consistent = network.apply(may_be_low ? low : !low);
            continue;
        }
        for (const auto& [y, bounds] : effects) {
            if (bounds.low > store.min(y))
                network.add_clause({{y, Operator::greater, bounds.low - 1}});
            if (bounds.high < store.max(y))
                network.add_clause({{y, Operator::less_equal, bounds.high}});
        }
        is_consistent = network.propagate();
    }
    if (!is_consistent)
        problem.constraints = {flat::Clause{}};
    for (VariableId x = 0; is_consistent && x < std::ssize(problem.domains); ++x)
        problem.domains[x] = store.domain(x);
    return problem;
}

} // namespace nogood::presolve
