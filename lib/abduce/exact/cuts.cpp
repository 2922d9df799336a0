#include "abduce/exact/cuts.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::abduce {

CutFinder::CutFinder(const AndOrGraph& graph, const PartialModel& model, const Residual& residual)
    : graph_(graph), model_(model), residual_(residual), widths_(residual.slot_count()),
      is_reached_(graph.node_count()) {
    widths_[residual.one()] = HUGE_VAL;
}

bool CutFinder::survey(const CoverBound& cover, double slack) {
    constexpr int most_passes = 64;
    for (const int hypothesis : residual_.hypotheses())
        widths_[hypothesis] =
            cover.is_paid(hypothesis, slack) ? HUGE_VAL : 1 / cover.reduced_cost(hypothesis);
    for (const int gate : residual_.cyclic_gates())
        widths_[gate] = 0;
    std::ptrdiff_t proved = 0;
    for (int pass = 0; pass < most_passes; ++pass) {
        weigh_gates();
        const auto now = std::ranges::count(residual_.cyclic_gates(), HUGE_VAL,
                                            [&](int gate) { return widths_[gate]; });
        if (std::exchange(proved, now) == now)
            return true;
    }
    return false;
}

void CutFinder::weigh_gates() {
    double* const widths = widths_.data();
    for (const auto& [target, factors, addend] : residual_.program()) {
        const double least = std::min(widths[factors[0]], widths[factors[1]]);
        widths[target] = widths[addend] + std::min(least, widths[factors[2]]);
    }
    work_ += 2 * (residual_.hypotheses().size() + residual_.program().size());
}

void CutFinder::reach(int node) {
    if (!model_.is_false(node) && std::exchange(is_reached_[node], 1) == 0)
        reached_.push_back(node);
}

/// One that the cut has reached already adds nothing to it.
int CutFinder::narrowest_input(int gate) const {
    return std::ranges::min(graph_.inputs[gate], {}, [&](int input) {
        const int slot = residual_.slot(input);
        return slot == input && is_reached_[input] != 0 ? 0 : widths_[slot];
    });
}

bool CutFinder::find(int goal, std::vector<int>& landmark) {
    if (widths_[goal] == HUGE_VAL)
        return false;
    landmark.clear();
    reached_.clear();
    reach(goal);
    for (std::size_t next = 0; next < reached_.size(); ++next) {
        const int node = reached_[next];
        if (graph_.is_hypothesis(node))
            landmark.push_back(node);
        else if (graph_.gates[node] == Gate::all)
            reach(narrowest_input(node));
        else
            for (const int input : graph_.inputs[node])
                reach(input);
        work_ += edge_work * (1 + graph_.inputs[node].size());
    }
    for (const int node : reached_)
        is_reached_[node] = 0;
    return true;
}

} // namespace nogood::abduce
