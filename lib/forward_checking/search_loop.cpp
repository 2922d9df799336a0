#include "forward_checking/search_loop.hpp"

#include <algorithm>
#include <numeric>

namespace nogood::forward_checking {
namespace {

/// Also sorts the arcs, so that future variables are checked in that order.
std::vector<VariableId> order_statically(ConstraintGraph& network, VariableOrder order) {
    std::vector<VariableId> variables(network.size());
    std::iota(variables.begin(), variables.end(), 0);
    if (order != VariableOrder::lex)
        std::ranges::stable_sort(variables, std::greater{},
                                 [&](VariableId one) { return network.arcs[one].size(); });
    std::vector<int> position(variables.size());
    for (int place = 0; place < network.size(); ++place)
        position[variables[place]] = place;
    for (std::vector<Arc>& arcs : network.arcs)
        std::ranges::sort(arcs, {}, [&](const Arc& arc) { return position[arc.to]; });
    return variables;
}

} // namespace

SearchLoop::SearchLoop(std::unique_ptr<ConstraintGraph> network,
                       const ForwardCheckingOptions& options)
    : network_(std::move(network)), static_order_(order_statically(*network_, options.order)),
      is_dynamic_(options.order == VariableOrder::dom),
      state_(*network_, is_dynamic_ ? static_order_ : std::vector<VariableId>{}),
      policy_(make_policy(state_, options)) {
    is_exhausted_ = network_->is_contradictory || !policy_->before_search();
    descend();
}

Engine::Step SearchLoop::advance(std::int64_t& effort) {
    constexpr int effort_per_step = 8;
    const Counts& counts = state_.counts;
    while (!is_exhausted_) {
        if (effort <= 0)
            return Engine::Step::paused;
        const std::uint64_t checks_before = counts.checks + counts.nogood_checks;
        if (current_ == none) {
            policy_->on_solution();
            solution_.clear();
            for (VariableId variable = 0; variable < network_->size(); ++variable)
                solution_.push_back(network_->values(variable)[state_.assigned(variable)]);
            resume_at(state_.depth() - 1);
            return Engine::Step::solution;
        }
        const int index = next_bit(state_.domain(current_), next_index_);
        if (index == none) {
            ++state_.counts.backtracks;
            resume_at(policy_->back_up(current_));
        } else if (try_value(index)) {
            descend();
        } else {
            resume_at(state_.depth() - 1);
        }
        effort -= effort_per_step +
                  static_cast<std::int64_t>(counts.checks + counts.nogood_checks - checks_before);
    }
    return Engine::Step::exhausted;
}

bool SearchLoop::try_value(int index) {
    state_.assign(current_, index);
    return policy_->before_preclusion(current_) && preclude(index) && policy_->after_preclusion();
}

bool SearchLoop::preclude(int index) {
    for (const Arc& arc : network_->arcs[current_]) {
        if (!state_.is_future(arc.to))
            continue;
        state_.counts.checks += state_.size(arc.to);
        if (!state_.keep_only(arc.to, arc.link->allowed(index), arc.link)) {
            policy_->on_wipeout(arc.to);
            return false;
        }
    }
    return true;
}

void SearchLoop::descend() {
    next_index_ = 0;
    if (state_.depth() == network_->size())
        current_ = none;
    else
        current_ = is_dynamic_ ? state_.smallest_domain() : static_order_[state_.depth()];
}

void SearchLoop::resume_at(int level) {
    is_exhausted_ = level == none;
    if (is_exhausted_)
        return;
    current_ = state_.variable_at(level);
    next_index_ = state_.assigned(current_) + 1;
    while (state_.depth() > level)
        state_.retract();
}

} // namespace nogood::forward_checking
