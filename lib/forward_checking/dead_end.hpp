#pragma once

#include "forward_checking/learned_nogood.hpp"
#include "forward_checking/search_state.hpp"

namespace nogood::forward_checking {

/// A value of one of a hub's neighbours, with the constraint from that neighbour to the hub.
struct Spoke {
    VariableId variable = 0;
    int index = 0;
    const Link* link = nullptr;

    Value value() const { return (*link->from)[index]; }
    /// The hub's values that it leaves.
    Bits allowed() const { return link->allowed(index); }
};

/// Which assignments a wipeout is put down to.
enum class Blame {
    adjacency,         ///< all of the hub's assigned neighbours
    minimal_adjacency, ///< some of those, of which none can be spared
    preclusion,        ///< those that removed a value from the hub
};

/// Replaces `spokes` with the hub's assigned neighbours.
void collect_assigned_spokes(const SearchState& state, VariableId hub, std::vector<Spoke>& spokes);

/// Replaces `spokes` with a nogood, in the order of assignment. As in the paper there is none, and
/// the result is false, if anything but ordinary preclusion helped to empty the hub.
bool explain_wipeout(const SearchState& state, VariableId hub, Blame blame,
                     std::vector<Spoke>& spokes);

LearnedNogood publish(const ConstraintGraph& network, VariableId hub, std::span<const Spoke> spokes,
                      bool is_generalised);

} // namespace nogood::forward_checking
