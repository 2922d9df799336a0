#pragma once

#include "consistency/arc.hpp"

#include <queue>

namespace nogood::consistency {

/// A binary problem as one relation for each constrained pair of variables, with arc consistency
/// and the means to undo it. A value is given by its rank in the declared domain. Constraints on
/// fewer than two variables are taken to hold already, and a variable with no neighbour has no
/// values here.
class PairRelations {
public:
    struct Neighbour {
        VariableId variable = 0;
        const Arc* arc = nullptr; ///< to that variable
    };

    /// Call `propagate` first.
    PairRelations(const Problem& problem, SizeLimit& limit);

    int variable_count() const { return static_cast<int>(nodes_.size()); }
    /// In ascending order.
    const std::vector<Neighbour>& neighbours(VariableId id) const { return nodes_[id].neighbours; }
    /// Null if the two are not neighbours.
    const Arc* arc(VariableId from, VariableId to) const;

    int size(VariableId id) const { return nodes_[id].size; }
    const ValueBits& bits(VariableId id) const { return nodes_[id].bits; }
    bool contains(VariableId id, int value) const { return has_bit(bits(id).data(), value); }
    std::vector<int> live_values(VariableId id) const;
    int least_value(VariableId id) const;
    Value value_at(VariableId id, int value) const { return nodes_[id].values[value]; }
    Domain domain(VariableId id) const;

    void remove(VariableId id, int value);
    void assign(VariableId id, int value);
    /// Restores arc consistency; false if a domain is wiped out.
    bool propagate();
    /// The variable that the last failed `propagate` emptied.
    VariableId wiped_out() const { return wiped_out_; }

    std::size_t checkpoint() const { return trail_.size(); }
    void undo_to(std::size_t checkpoint);
    /// Calls `visit` with each variable narrowed since then, perhaps more than once.
    template <class Visit>
    void for_each_narrowed(std::size_t checkpoint, Visit visit) const {
        for (const Removal& removal : std::span(trail_).subspan(checkpoint))
            visit(removal.variable);
    }
    /// Until it is called with null, `propagate` narrows only the variables marked here.
    void confine_to(const std::vector<bool>* variables) { confinement_ = variables; }

private:
    static constexpr VariableId no_variable = -1;

    struct Node {
        std::vector<Value> values;
        ValueBits bits;
        int size = 0;
        int most_conflicts = 0; ///< over its arcs
        bool is_queued = false;
        /// While it is queued: the values as its neighbours last saw them, and the one neighbour,
        /// if it is one, that took away the rest. A new node has not been seen at all.
        ValueBits seen;
        int seen_size = 0;
        VariableId narrowed_by = no_variable;
        std::vector<Neighbour> neighbours;
    };
    struct Removal {
        VariableId variable;
        int count;
        SparseWord word;
    };

    void clear(VariableId id, std::size_t index, std::uint64_t bits);
    /// Comes before the variable loses values.
    void schedule(VariableId id, VariableId narrowed_by = no_variable);
    void clear_supports_of_lost(VariableId id, const Neighbour& neighbour);
    void clear_unsupported(VariableId id, const Neighbour& neighbour);
    bool narrow_neighbours(VariableId id);

    std::vector<Node> nodes_;
    std::vector<ArcPair> arcs_;
    std::vector<Removal> trail_;
    std::priority_queue<std::pair<int, VariableId>> queue_; // the smallest domain first
    std::vector<VariableId> unplaced_; // scheduled, but their new sizes were not yet known
    const std::vector<bool>* confinement_ = nullptr;
    VariableId wiped_out_ = 0;
    ValueBits doubtful_;
};

/// Two neighbours of a variable that are also neighbours of each other.
struct Triangle {
    PairRelations::Neighbour first;
    PairRelations::Neighbour second;
    const Arc* across = nullptr; ///< from the first to the second
};

/// Each triangle at a variable, once in each direction.
std::vector<Triangle> triangles_at(const PairRelations& network, VariableId corner);

} // namespace nogood::consistency
