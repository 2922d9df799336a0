#include "abduce/closure.hpp"

#include <algorithm>

namespace nogood::abduce {

Closure::Closure(const AndOrGraph& graph)
    : graph_(graph), missing_(graph.node_count()), sources_(graph.node_count()) {
    reset();
}

void Closure::reset(std::span<const int> hypotheses) {
    holds_.assign(graph_.node_count(), 0);
    for (int node = 0; node < graph_.node_count(); ++node)
        missing_[node] = graph_.threshold(node);
    for (int node = graph_.hypothesis_count(); node < graph_.node_count(); ++node)
        if (missing_[node] == 0 && !holds(node))
            gain(node);
    for (const int hypothesis : hypotheses)
        add(hypothesis);
    edges_ += graph_.node_count();
}

void Closure::add(int hypothesis) {
    if (!holds(hypothesis))
        gain(hypothesis);
}

void Closure::gain(int node) {
    holds_[node] = 1;
    for (pending_.push_back(node); !pending_.empty();) {
        const int input = pending_.back();
        pending_.pop_back();
        edges_ += 1 + graph_.outputs[input].size();
        for (const int output : graph_.outputs[input])
            if (--missing_[output] <= 0 && !holds(output)) {
                holds_[output] = 1;
                sources_[output] = input;
                pending_.push_back(output);
            }
    }
}

void Closure::remove(int hypothesis) {
    if (holds(hypothesis))
        retract(hypothesis, false);
}

void Closure::extend_to_goal(std::span<const int> candidates, Hypotheses& assumed) {
    for (const int candidate : candidates) {
        if (reaches_goal())
            return;
        if (holds(candidate))
            continue;
        gain(candidate);
        if (is_consistent())
            assumed.push_back(candidate);
        else
            remove(candidate);
    }
}

// Outside cycles it counts each gate's true inputs. On cycles it deletes and derives again, as in
// Gupta, Mumick and Subrahmanian, "Maintaining views incrementally". Returns false, with nothing
// changed, if the guard stops it.
bool Closure::retract(int hypothesis, bool guard_necessary) {
    holds_[hypothesis] = 0;
    lost_.assign(1, hypothesis);
    for (std::size_t next = 0; next < lost_.size(); ++next) {
        const int input = lost_[next];
        if (guard_necessary && necessary_[input] != 0) {
            undo_retraction(next);
            return false;
        }
        edges_ += 1 + graph_.outputs[input].size();
        for (const int output : graph_.outputs[input]) {
            const bool is_short = ++missing_[output] > 0;
            if (holds(output) &&
                (is_short || (graph_.is_on_cycle(output) && sources_[output] == input))) {
                holds_[output] = 0;
                lost_.push_back(output);
                guard_necessary = guard_necessary && is_short; // from here a loss may be temporary
            }
        }
    }
    if (graph_.has_cycles)
        regain_lost();
    return true;
}

void Closure::undo_retraction(std::size_t spread) {
    for (const int node : lost_)
        holds_[node] = 1;
    for (const int node : std::span(lost_).first(spread))
        for (const int output : graph_.outputs[node])
            --missing_[output];
}

void Closure::regain_lost() {
    for (const int node : lost_)
        if (!holds(node) && missing_[node] <= 0) {
            sources_[node] =
                *std::ranges::find_if(graph_.inputs[node], [&](int input) { return holds(input); });
            gain(node);
        }
}

void Closure::remove_redundant(Hypotheses& hypotheses) {
    necessary_.assign(graph_.node_count(), 0);
    mark_necessary(graph_.goal);
    std::ranges::stable_sort(hypotheses, std::greater{},
                             [&](int hypothesis) { return graph_.costs[hypothesis]; });
    for (const int hypothesis : hypotheses) {
        if (!retract(hypothesis, true))
            continue;
        if (!reaches_goal()) {
            gain(hypothesis);
            continue;
        }
        for (const int node : lost_)
            for (const int output : graph_.outputs[node])
                if (necessary_[output] != 0 && missing_[output] == 0 && !holds(node))
                    mark_necessary(output);
    }
    std::erase_if(hypotheses, [&](int hypothesis) { return !holds(hypothesis); });
}

// A necessary gate with no input to spare needs them all. Knowing that stops a doomed removal
// early, which keeps long chains linear.
void Closure::mark_necessary(int node) {
    necessary_[node] = 1;
    for (pending_.push_back(node); !pending_.empty();) {
        const int gate = pending_.back();
        pending_.pop_back();
        if (missing_[gate] < 0)
            continue;
        edges_ += graph_.inputs[gate].size();
        for (const int input : graph_.inputs[gate])
            if (holds(input) && std::exchange(necessary_[input], 1) == 0)
                pending_.push_back(input);
    }
}

} // namespace nogood::abduce
