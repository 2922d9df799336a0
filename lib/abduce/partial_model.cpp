#include "abduce/partial_model.hpp"

namespace nogood::abduce {

PartialModel::PartialModel(const AndOrGraph& graph)
    : graph_(graph), values_(graph.node_count()), deciders_(graph.node_count()) {
    for (int gate = graph.hypothesis_count(); gate < graph.node_count(); ++gate) {
        for (const int input : graph.inputs[gate]) {
            ++deciders_[gate].count;
            deciders_[gate].last ^= input;
        }
        if (graph.inputs[gate].empty())
            assign(gate, graph.gates[gate] == Gate::all);
    }
    assign(graph.goal, true);
    assign(graph.contradiction, false);
}

Hypotheses PartialModel::assumed() const {
    Hypotheses result;
    for (const int node : trail_)
        if (graph_.is_hypothesis(node) && is_true(node))
            result.push_back(node);
    return result;
}

void PartialModel::assign(int node, bool value) {
    if (!is_free(node)) {
        conflict_ = conflict_ || is_true(node) != value;
        return;
    }
    values_[node] = value ? Truth::yes : Truth::no;
    trail_.push_back(node);
    if (value && graph_.is_hypothesis(node))
        cost_ += graph_.costs[node];
}

bool PartialModel::propagate() {
    while (!conflict_ && propagated_ < trail_.size()) {
        const int node = trail_[propagated_++];
        if (!graph_.is_hypothesis(node))
            propagate_down(node, is_true(node));
        propagate_up(node, is_true(node));
        edges_ += 2 + graph_.outputs[node].size();
    }
    return !conflict_;
}

void PartialModel::propagate_down(int gate, bool value) {
    if (decides(value, gate)) {
        if (deciders_[gate].count == 1)
            assign(deciders_[gate].last, value);
    } else if (deciders_[gate].count > 0) {
        for (const int input : graph_.inputs[gate])
            assign(input, value);
    }
}

void PartialModel::propagate_up(int node, bool value) {
    for (const int gate : graph_.outputs[node]) {
        if (decides(value, gate)) {
            assign(gate, value);
            continue;
        }
        Deciders& deciders = deciders_[gate];
        deciders.last ^= node;
        if (--deciders.count == 0)
            assign(gate, value);
        else if (deciders.count == 1 && !is_free(gate) && is_true(gate) != value)
            assign(deciders.last, !value);
    }
}

void PartialModel::undo(std::size_t trail_size) {
    for (; trail_.size() > trail_size; trail_.pop_back()) {
        const int node = trail_.back();
        const bool value = is_true(node);
        values_[node] = Truth::free;
        if (value && graph_.is_hypothesis(node))
            cost_ -= graph_.costs[node];
        if (trail_.size() > propagated_)
            continue;
        for (const int gate : graph_.outputs[node])
            if (!decides(value, gate)) {
                ++deciders_[gate].count;
                deciders_[gate].last ^= node;
            }
    }
    propagated_ = trail_size;
    conflict_ = false;
}

} // namespace nogood::abduce
