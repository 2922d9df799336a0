#pragma once

#include "abduce/exact/cover_bound.hpp"
#include "abduce/exact/residual.hpp"

namespace nogood::abduce {

/// Finds landmarks: sets of hypotheses of which every explanation must assume one. It cuts a goal
/// off from the hypotheses that are paid for, by walking down into every input of an `any` gate and
/// one unproved input of an `all` gate, much as LM-cut does in planning.
class CutFinder {
public:
    CutFinder(const AndOrGraph& graph, const PartialModel& model, const Residual& residual);

    /// Weighs every gate, so that cuts go where they meet few hypotheses, and dear ones. Returns
    /// false if cycles take too long to settle, and then no cut may be asked for. `slack` is as for
    /// `CoverBound::is_paid`.
    bool survey(const CoverBound& cover, double slack);
    /// Returns false if the hypotheses that were paid for at the survey prove the goal.
    bool find(int goal, std::vector<int>& landmark);

    Work take_work() { return std::exchange(work_, 0); }

private:
    void weigh_gates();
    void reach(int node);
    int narrowest_input(int gate) const;

    const AndOrGraph& graph_;
    const PartialModel& model_;
    const Residual& residual_;
    /// For each slot, the weight of its lightest cut as if nothing were shared; infinite if proved.
    std::vector<double> widths_;
    std::vector<char> is_reached_;
    std::vector<int> reached_;
    Work work_ = 0;
};

} // namespace nogood::abduce
