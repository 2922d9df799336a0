#pragma once

#include "abduce/graph.hpp"

namespace nogood::abduce {

/// The nodes that follow from a changing set of hypotheses. A change costs what it touches.
class Closure {
public:
    explicit Closure(const AndOrGraph& graph);

    bool holds(int node) const { return holds_[node] != 0; }
    bool reaches_goal() const { return holds(graph_.goal); }
    bool is_consistent() const { return !holds(graph_.contradiction); }

    /// Starts again from these hypotheses.
    void reset(std::span<const int> hypotheses = {});
    void add(int hypothesis);
    void remove(int hypothesis);
    /// Adds candidates in order, here and to `assumed`, until the goal holds. Skips those that
    /// would break a nogood.
    void extend_to_goal(std::span<const int> candidates, Hypotheses& assumed);

    /// Step 4 of Matsuo and Ishizuka's algorithm: drops each of the hypotheses, dearest first, that
    /// the goal can do without. They must be all that is assumed, and must reach the goal.
    void remove_redundant(Hypotheses& hypotheses);

    Work take_work() { return edge_work * std::exchange(edges_, 0); }

private:
    void gain(int node);
    bool retract(int hypothesis, bool guard_necessary);
    void undo_retraction(std::size_t spread);
    void regain_lost();
    void mark_necessary(int node);

    const AndOrGraph& graph_;
    std::vector<char> holds_;
    /// How many more inputs a gate needs; below 0 if it has some to spare.
    std::vector<int> missing_;
    /// The input that made a gate hold. On a cycle, the other inputs may only be its own echo.
    std::vector<int> sources_;
    /// While removing: nodes without which the goal is known to fail.
    std::vector<char> necessary_;
    std::vector<int> lost_;
    std::vector<int> pending_;
    std::uint64_t edges_ = 0;
};

} // namespace nogood::abduce
