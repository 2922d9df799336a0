#pragma once

#include "abduce/graph.hpp"

namespace nogood::abduce {

/// What is decided about the consequences of the explanation sought: which nodes are among them and
/// which are not. Decisions are propagated through the gates both ways, and can be undone.
///
/// `sat::UnitPropagation` on the gates' clauses propagates about as fast, but takes 30 to 60 times
/// as long to set up. This reads the graph in place, so every search and every part can have one.
class PartialModel {
public:
    /// Starts with the goal true and the contradiction false, not yet propagated.
    explicit PartialModel(const AndOrGraph& graph);

    bool is_free(int node) const { return values_[node] == Truth::free; }
    bool is_true(int node) const { return values_[node] == Truth::yes; }
    bool is_false(int node) const { return values_[node] == Truth::no; }
    bool has_conflict() const { return conflict_; }
    /// The true hypotheses, and their cost.
    Hypotheses assumed() const;
    Cost cost() const { return cost_; }
    /// The decided nodes, in order.
    const std::vector<int>& trail() const { return trail_; }

    void assign(int node, bool value);
    /// Returns false on a conflict, which lasts until the next `undo`.
    bool propagate();
    /// Returns to a trail that was fully propagated.
    void undo(std::size_t trail_size);

    Work take_work() { return edge_work * std::exchange(edges_, 0); }

private:
    enum class Truth : std::uint8_t { free, yes, no };

    /// The inputs that may still decide a gate alone: false ones for `all`, true ones for `any`.
    struct Deciders {
        int count = 0;
        /// The exclusive or of them all, which is the last one when `count` is 1.
        int last = 0;
    };

    bool decides(bool value, int gate) const { return value == (graph_.gates[gate] == Gate::any); }
    void propagate_down(int gate, bool value);
    void propagate_up(int node, bool value);

    const AndOrGraph& graph_;
    std::vector<Truth> values_;
    std::vector<Deciders> deciders_;
    std::vector<int> trail_;
    std::size_t propagated_ = 0;
    bool conflict_ = false;
    Cost cost_ = 0;
    std::uint64_t edges_ = 0;
};

} // namespace nogood::abduce
