// Revising future variables against each other: once, around the domains that the assignment has
// narrowed, or to arc consistency (Sabin and Freuder, "Contradicting conventional wisdom in
// constraint satisfaction") in the manner of AC-3.

#include "forward_checking/policy.hpp"

namespace nogood::forward_checking {
namespace {

class LookAhead : public Policy {
public:
    LookAhead(SearchState& state, Reach reach)
        : Policy(state), reach_(reach), is_queued_(state.network.size()) {}

    bool before_search() override {
        if (reach_ == Reach::fixpoint)
            for (VariableId variable = 0; variable < state_.network.size(); ++variable)
                enqueue(variable);
        return propagate();
    }

    bool after_preclusion() override {
        for (const auto& reduction : state_.reductions_since_assignment())
            enqueue(reduction.variable);
        return propagate();
    }

private:
    void enqueue(VariableId variable) {
        if (!is_queued_[variable])
            queue_.push_back(variable);
        is_queued_[variable] = true;
    }

    bool propagate() {
        bool is_consistent = true;
        for (; !queue_.empty(); queue_.pop_front()) {
            is_queued_[queue_.front()] = false;
            is_consistent = is_consistent && revise_neighbours(queue_.front());
        }
        return is_consistent;
    }

    bool revise_neighbours(VariableId changed) {
        for (const Arc& arc : state_.network.arcs[changed]) {
            if (!state_.is_future(arc.to))
                continue;
            const int old_size = state_.size(arc.to);
            if (!state_.remove_if(arc.to, [&](int index) {
                    return !has_support(arc.link->reverse->allowed(index), state_.domain(changed));
                }))
                return false;
            if (reach_ == Reach::fixpoint && state_.size(arc.to) < old_size)
                enqueue(arc.to);
        }
        return true;
    }

    /// Counts the checks of a scan that stops at the first support.
    bool has_support(Bits allowed, Bits domain) {
        for (std::size_t word = 0; word < domain.size(); ++word) {
            const Word supports = allowed[word] & domain[word];
            state_.counts.checks += count_bits(domain[word] & (supports ^ (supports - 1)));
            if (supports != 0)
                return true;
        }
        return false;
    }

    Reach reach_;
    std::deque<VariableId> queue_;
    std::vector<bool> is_queued_;
};

} // namespace

std::unique_ptr<Policy> make_look_ahead(SearchState& state, Reach reach) {
    return std::make_unique<LookAhead>(state, reach);
}

} // namespace nogood::forward_checking
