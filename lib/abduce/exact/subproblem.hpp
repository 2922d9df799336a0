#pragma once

#include "abduce/exact/cover_bound.hpp"
#include "abduce/exact/cuts.hpp"

namespace nogood::abduce {

/// What remains to be explained under some decisions, relaxed to a covering problem.
///
/// A goal whose alternatives are all hypotheses becomes a row outright, so a flat theory is simply
/// a set cover. Deeper goals stay in the residual program, and give rows through their landmarks.
class Subproblem {
public:
    /// Enough to come back to a subproblem, or to any with further decisions.
    struct Snapshot {
        CoverRows rows;
        int goal_rows = 0;
        std::vector<int> goals;
        std::size_t trail_size = 0;

        std::size_t size() const { return rows.members.item_count() + goals.size(); }
    };

    explicit Subproblem(const AndOrGraph& graph);

    PartialModel& model() { return model_; }
    const PartialModel& model() const { return model_; }
    CoverBound& cover() { return cover_; }
    const CoverBound& cover() const { return cover_; }
    const Residual& residual() const { return residual_; }
    bool is_flat() const { return residual_.goals().empty(); }
    /// The rows that stand for goals come first; landmarks follow.
    int goal_rows() const { return goal_rows_; }

    void save(Snapshot& snapshot) const;
    /// Propagates the decisions made since the snapshot, or since the last load, and builds what is
    /// left. Returns false if there is no explanation under them. The landmarks' multipliers are
    /// scaled by `landmark_scale`.
    bool load(const Snapshot& snapshot, double landmark_scale);
    bool reload();

    /// Dual ascent: adds landmarks that the paid columns miss, each with as large a multiplier as
    /// is free, until the bound passes `enough`. Returns false for an empty landmark. `slack` is as
    /// for `CoverBound::is_paid`.
    bool add_landmarks(double enough, double slack);
    /// Decides each column whose other value would lift the bound above `room`. Returns whether
    /// there was any.
    bool fix_columns(double room);
    /// Rules out a column if another meets all its rows, costs no more and can break no nogood.
    /// Call it only before the first choice.
    void refuse_dominated();

    std::uint64_t take_landmark_count() { return std::exchange(landmark_count_, 0); }
    Work take_work();

private:
    bool inherit_row(const CoverRows& rows, int row, double scale);
    void add_goal(int goal);

    const AndOrGraph& graph_;
    PartialModel model_;
    Residual residual_;
    CutFinder cuts_;
    CoverBound cover_;
    int goal_rows_ = 0;
    std::size_t trail_size_ = 0;
    Snapshot previous_;
    std::vector<int> goals_;
    std::vector<int> members_;
    std::uint64_t landmark_count_ = 0;
    Work work_ = 0;
};

} // namespace nogood::abduce
