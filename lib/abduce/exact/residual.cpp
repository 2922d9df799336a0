#include "abduce/exact/residual.hpp"

#include <algorithm>

namespace nogood::abduce {

Residual::Residual(const AndOrGraph& graph, const PartialModel& model)
    : graph_(graph), model_(model), unsettled_inputs_(graph.node_count()),
      marked_(graph.node_count()) {}

void Residual::update() {
    if (!graph_.has_cycles)
        return;
    for (int node = 0; node < graph_.node_count(); ++node) {
        unsettled_inputs_[node] = graph_.is_on_cycle(node)
                                      ? graph_.threshold(node)
                                      : static_cast<int>(!model_.is_true(node));
        if (unsettled_inputs_[node] == 0)
            pending_.push_back(node);
    }
    while (!pending_.empty()) {
        const int node = pending_.back();
        pending_.pop_back();
        for (const int gate : graph_.outputs[node])
            if (graph_.is_on_cycle(gate) && --unsettled_inputs_[gate] == 0)
                pending_.push_back(gate);
    }
    work_ += graph_.size();
}

bool Residual::needs_proof(int node) const {
    return model_.is_true(node) && graph_.gates[node] == Gate::any &&
           std::ranges::none_of(graph_.inputs[node], [&](int input) { return is_settled(input); });
}

void Residual::compile(const std::vector<int>& goals) {
    goals_ = goals;
    program_.clear();
    hypotheses_.clear();
    cyclic_gates_.clear();
    if (goals.empty())
        return;
    mark_dependencies();
    for (int node = 0; node < graph_.node_count(); ++node) {
        if (marked_[node] == 0)
            continue;
        marked_[node] = 0;
        if (graph_.is_hypothesis(node))
            hypotheses_.push_back(node);
        else
            emit_gate(node);
    }
    work_ += 6 * edge_work * program_.size() + graph_.node_count();
}

/// A short rule takes a single instruction of its head's.
bool Residual::is_inlined(int node) const {
    return graph_.gates[node] == Gate::all && graph_.inputs[node].size() <= 3;
}

void Residual::mark_dependencies() {
    const auto mark = [&](int node) {
        if (marked_[node] == 0 && !is_settled(node)) {
            marked_[node] = 1;
            pending_.push_back(node);
        }
    };
    for (const int goal : goals_)
        marked_[goal] = 1;
    for (pending_ = goals_; !pending_.empty();) {
        const int node = pending_.back();
        pending_.pop_back();
        for (const int input : graph_.inputs[node]) {
            if (model_.is_false(input))
                continue;
            if (graph_.gates[node] == Gate::any && is_inlined(input))
                for (const int factor : graph_.inputs[input])
                    mark(factor);
            else
                mark(input);
        }
    }
}

void Residual::emit_conjunction(int target, std::span<const int> factors, int addend) {
    const auto factor = [&](std::size_t index) {
        return index < factors.size() ? slot(factors[index]) : one();
    };
    program_.push_back({target, {factor(0), factor(1), factor(2)}, addend});
    for (std::size_t next = 3; next < factors.size(); next += 2)
        program_.push_back({target, {target, factor(next), factor(next + 1)}, addend});
}

void Residual::emit_gate(int gate) {
    if (graph_.is_on_cycle(gate))
        cyclic_gates_.push_back(gate);
    if (graph_.gates[gate] == Gate::all)
        return emit_conjunction(gate, graph_.inputs[gate], zero());
    int addend = zero();
    for (const int& input : graph_.inputs[gate])
        if (!model_.is_false(input))
            emit_conjunction(gate, is_inlined(input) ? graph_.inputs[input] : std::span(&input, 1),
                             std::exchange(addend, gate));
}

} // namespace nogood::abduce
