#pragma once

#include "model/horn_check.hpp"

#include <utility>

namespace nogood::abduce {

/// A set of hypotheses, by their nodes.
using Hypotheses = std::vector<int>;

/// Counted effort, in steps of about a nanosecond. It is never timed, so that runs repeat.
using Work = std::uint64_t;

/// What following one edge of the graph counts for, when it takes a branch that is hard to predict.
inline constexpr Work edge_work = 4;

enum class Gate : std::uint8_t { hypothesis, all, any };

/// What is left of a theory for the search to decide, as an AND/OR graph. Facts, atoms that cannot
/// be derived, and whatever cannot matter to the goal or to a nogood are gone. It has the same
/// minimal explanations as the theory.
///
/// The hypotheses are the first nodes. Every other node comes after its inputs, unless they share
/// a cycle. An `all` gate with no input is true, and an `any` gate with none is false.
struct AndOrGraph {
    static constexpr int no_cycle = -1;

    /// For each hypothesis: its cost in multiples of `cost_unit`, and its atom in the theory.
    std::vector<Cost> costs;
    std::vector<int> atoms;
    Cost cost_unit = 1;

    /// For each node. Nodes that may depend on each other have the same number in `cycles`.
    std::vector<Gate> gates;
    std::vector<int> cycles;
    IndexLists inputs;
    IndexLists outputs;

    int goal = 0;
    int contradiction = 0;
    bool has_cycles = false;
    /// For each rule of the contradiction, in order: its body's node, and its origin.
    std::vector<std::pair<int, int>> nogoods;

    int hypothesis_count() const { return static_cast<int>(costs.size()); }
    int node_count() const { return static_cast<int>(gates.size()); }
    std::size_t size() const { return gates.size() + inputs.item_count(); }
    bool is_hypothesis(int node) const { return node < hypothesis_count(); }
    bool is_on_cycle(int node) const { return cycles[node] != no_cycle; }
    bool has_nogoods() const {
        return gates[contradiction] != Gate::any || !inputs[contradiction].empty();
    }
    /// How many inputs must hold for the node to hold.
    int threshold(int node) const {
        return gates[node] == Gate::all ? static_cast<int>(inputs[node].size()) : 1;
    }
    Cost cost_of(std::span<const int> hypotheses) const;
    /// Of the hypotheses, and never 0: a unit for arithmetic that is not exact.
    double mean_cost() const;

    /// The inputs must be distinct. Call `link` after the last node.
    int add_node(Gate gate, std::span<const int> node_inputs, int cycle = no_cycle);
    void link() { outputs = inputs.transposed(node_count()); }
    /// The same graph with each of these sets as a further nogood.
    AndOrGraph with_nogoods(const IndexLists& sets) const;
};

/// Takes linear time, apart from sorting each gate's inputs.
AndOrGraph make_graph(const HornTheory& theory, const ForwardChainer& chainer);

} // namespace nogood::abduce
