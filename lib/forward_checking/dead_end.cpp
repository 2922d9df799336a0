#include "forward_checking/dead_end.hpp"

#include <algorithm>

namespace nogood::forward_checking {
namespace {

bool others_leave_a_value(const std::vector<Spoke>& spokes, std::size_t spared) {
    for (std::size_t word = 0; word < spokes.front().allowed().size(); ++word) {
        Word left = ~Word{0};
        for (std::size_t other = 0; other < spokes.size(); ++other)
            if (other != spared)
                left &= spokes[other].allowed()[word];
        if (left != 0)
            return true;
    }
    return false;
}

void drop_needless_spokes(std::vector<Spoke>& spokes) {
    for (std::size_t spared = spokes.size(); spared-- > 0;)
        if (!others_leave_a_value(spokes, spared))
            spokes.erase(spokes.begin() + static_cast<std::ptrdiff_t>(spared));
}

} // namespace

void collect_assigned_spokes(const SearchState& state, VariableId hub, std::vector<Spoke>& spokes) {
    spokes.clear();
    for (const Arc& arc : state.network.arcs[hub])
        if (!state.is_future(arc.to))
            spokes.push_back({arc.to, state.assigned(arc.to), arc.link->reverse});
}

bool explain_wipeout(const SearchState& state, VariableId hub, Blame blame,
                     std::vector<Spoke>& spokes) {
    spokes.clear();
    bool is_ordinary = true;
    state.for_each_reduction(hub, [&](const SearchState::Reduction& reduction) {
        const VariableId culprit = state.variable_at(reduction.level);
        spokes.push_back({culprit, state.assigned(culprit), reduction.link});
        is_ordinary = is_ordinary && reduction.link != nullptr;
    });
    if (!is_ordinary)
        return false;
    if (blame != Blame::preclusion)
        collect_assigned_spokes(state, hub, spokes);
    std::ranges::sort(spokes, {},
                      [&](const Spoke& spoke) { return state.level_of(spoke.variable); });
    if (blame == Blame::minimal_adjacency)
        drop_needless_spokes(spokes);
    return true;
}

LearnedNogood publish(const ConstraintGraph& network, VariableId hub, std::span<const Spoke> spokes,
                      bool is_generalised) {
    LearnedNogood nogood{.hub = hub, .is_generalised = is_generalised};
    const std::vector<Value>& values = network.values(hub);
    for (const Spoke& spoke : spokes) {
        std::vector<Value> excluded;
        for (std::size_t index = 0; index < values.size(); ++index)
            if (!has_bit(spoke.allowed().data(), index))
                excluded.push_back(values[index]);
        nogood.elements.push_back(
            {{spoke.variable, spoke.value()}, spoke.link->comparison, Domain::of_values(excluded)});
    }
    if (is_generalised && network.domains.size() > 1)
        nogood.hub_domain = Domain::of_values(values);
    return nogood;
}

} // namespace nogood::forward_checking
