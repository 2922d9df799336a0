#pragma once

#include "forward_checking/policy.hpp"

namespace nogood::forward_checking {

/// The one forward-checking loop. The options must outlive it.
class SearchLoop {
public:
    SearchLoop(std::unique_ptr<ConstraintGraph> network, const ForwardCheckingOptions& options);

    /// Takes what it spends off `effort`, which is roughly in checks, and pauses when that is used.
    Engine::Step advance(std::int64_t& effort);
    const Assignment& solution() const { return solution_; }
    /// The counts since the last call.
    Counts take_counts() { return std::exchange(state_.counts, {}); }

private:
    bool try_value(int index);
    bool preclude(int index);
    void descend();
    void resume_at(int level);

    std::unique_ptr<ConstraintGraph> network_;
    /// Under a dynamic order, this breaks the ties.
    std::vector<VariableId> static_order_;
    bool is_dynamic_;
    SearchState state_;
    std::unique_ptr<Policy> policy_;
    /// The variable of the level after the assigned ones, and its first value not yet tried.
    VariableId current_ = none;
    int next_index_ = 0;
    bool is_exhausted_ = false;
    Assignment solution_;
};

/// The policy of `options.algorithm`.
std::unique_ptr<Policy> make_policy(SearchState& state, const ForwardCheckingOptions& options);

} // namespace nogood::forward_checking
