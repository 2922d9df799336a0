#pragma once

#include "abduce/partial_model.hpp"

#include <array>

namespace nogood::abduce {

/// The part of the graph that a partial model leaves undecided, as a straight-line program. One
/// pass over it takes no branch, so it is many times faster than forward chaining.
class Residual {
public:
    /// `target = (factors[0] & factors[1] & factors[2]) | addend`. The operands are slots: one for
    /// each node, then `zero` and `one`.
    struct Instruction {
        int target;
        std::array<int, 3> factors;
        int addend;
    };

    Residual(const AndOrGraph& graph, const PartialModel& model);

    int zero() const { return graph_.node_count(); }
    int one() const { return zero() + 1; }
    int slot_count() const { return zero() + 2; }

    /// Call after each change to the model, before anything below.
    void update();
    /// Whether the node is true and can be relied on to prove others. Outside cycles, a true node
    /// will get a proof of its own that cannot lean on them. On a cycle it must already have one.
    bool is_settled(int node) const {
        return graph_.has_cycles ? unsettled_inputs_[node] <= 0 : model_.is_true(node);
    }

    /// The slot from which other gates read the node.
    int slot(int node) const { return is_settled(node) ? one() : node; }
    /// Whether the node is a true `any` gate with no settled input.
    bool needs_proof(int node) const;

    /// Takes what remains to be proved.
    void compile(const std::vector<int>& goals);
    const std::vector<int>& goals() const { return goals_; }
    /// The free hypotheses that the goals depend on, in order.
    const std::vector<int>& hypotheses() const { return hypotheses_; }
    const std::vector<Instruction>& program() const { return program_; }
    /// The slots that the program may read before it writes them.
    const std::vector<int>& cyclic_gates() const { return cyclic_gates_; }

    Work take_work() { return std::exchange(work_, 0); }

private:
    bool is_inlined(int node) const;
    void mark_dependencies();
    void emit_conjunction(int target, std::span<const int> factors, int addend);
    void emit_gate(int gate);

    const AndOrGraph& graph_;
    const PartialModel& model_;
    std::vector<int> goals_;
    std::vector<int> hypotheses_;
    std::vector<Instruction> program_;
    std::vector<int> cyclic_gates_;
    std::vector<int> unsettled_inputs_;
    std::vector<char> marked_;
    std::vector<int> pending_;
    Work work_ = 0;
};

} // namespace nogood::abduce
