#include "abduce/obstacle.hpp"

#include "abduce/exact/model_finder.hpp"
#include "model/horn_check.hpp"

#include <algorithm>
#include <map>

namespace nogood::abduce {
namespace {

/// Drops one selector after another, and keeps to the solver's core each time that succeeds.
sat::Literals minimal_selectors(ModelFinder& finder, sat::Literals open, Work budget) {
    constexpr int conflicts_per_call = 1000;
    Work spent = 0;
    const auto is_blocked = [&](const sat::Literals& selectors) {
        auto result = SatSolver::Result::unknown;
        for (; result == SatSolver::Result::unknown && spent < budget; spent += finder.take_work())
            result = finder.solve(selectors, conflicts_per_call);
        return result == SatSolver::Result::unsatisfiable;
    };
    if (is_blocked(open))
        open = finder.core();
    // Those before `kept` are needed, so every core holds them, and a core keeps their order.
    for (std::size_t kept = 0; kept < open.size() && spent < budget;) {
        sat::Literals others = open;
        others.erase(others.begin() + static_cast<std::ptrdiff_t>(kept));
        if (is_blocked(others))
            open = finder.core();
        else
            ++kept;
    }
    return open;
}

} // namespace

std::vector<int> underivable_goals(const HornTheory& theory) {
    const ForwardChainer chainer(theory);
    return chainer.missed_goals(chainer.derive(theory.assumable_atoms()));
}

std::vector<int> blocking_nogoods(const HornTheory& theory) {
    const ForwardChainer chainer(theory);
    if (const Derivation facts = chainer.derive({}); facts.holds(theory.contradiction)) {
        std::vector<int> violated = chainer.violated_nogoods(facts);
        violated.resize(std::min<std::size_t>(violated.size(), 1));
        return violated;
    }
    const AndOrGraph graph = make_graph(theory, chainer);
    ModelFinder finder(graph);
    // One statement may make several rules, so each gets a literal that switches them all on.
    std::map<sat::Literal, int> origins;
    sat::Literals selectors;
    for (const auto& [node, origin] : graph.nogoods) {
        if (selectors.empty() || origins[selectors.back()] != origin)
            origins[selectors.emplace_back(finder.clauses().new_atom())] = origin;
        finder.clauses().add({!selectors.back(), !literal_of(node)});
    }
    std::vector<int> result;
    const Work budget = 1'000'000'000 + 1000 * graph.size();
    for (const sat::Literal selector : minimal_selectors(finder, selectors, budget))
        if (origins[selector] >= 0)
            result.push_back(origins[selector]);
    return result;
}

} // namespace nogood::abduce
