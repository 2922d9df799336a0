#pragma once

#include "abduce/exact/residual.hpp"
#include "support/bits.hpp"

namespace nogood::abduce {

/// Many greedy searches over sets of hypotheses, in lockstep. Each lane has its own set and its own
/// list of hypotheses to flip, and one pass of the program tries the next flip of every lane.
///
/// Hypotheses go by their column, which is their place in the list given to the constructor.
class Trials {
public:
    static constexpr int lane_count = 256;

    /// Which flips stay made for the rest of a run.
    enum class Keep { none, failing, proving };

    /// `forced` are assumed in every lane. `if_unsure` is the verdict where cycles do not settle.
    Trials(const Residual& residual, std::span<const int> columns, std::span<const int> forced,
           bool if_unsure);

    /// Empties every lane's set.
    void clear();
    /// Adds to the set that the lane starts each run from.
    void assume(int lane, int column) { set_lane(starts_[column], lane); }
    /// For the next run only. A lane's steps count from 0 and flip distinct columns.
    void plan_flip(int lane, int step, int column) {
        set_lane(flips_[step * columns_.size() + column], lane);
        step_count_ = std::max(step_count_, step + 1);
    }
    void run(Keep keep);

    bool start_proves(int lane) const { return has_lane(verdicts_[0], lane); }
    bool flip_proves(int lane, int step) const { return has_lane(verdicts_[step + 1], lane); }

    Work take_work() { return std::exchange(work_, 0); }

private:
    using Lanes = Word __attribute__((vector_size(lane_count / 8)));

    static void set_lane(Lanes& lanes, unsigned lane) { lanes[lane / word_bits] |= bit(lane); }
    static bool has_lane(const Lanes& lanes, unsigned lane) {
        return (lanes[lane / word_bits] & bit(lane)) != 0;
    }
    void judge(Lanes& verdict);
    void run_program();
    bool cycles_changed();

    const Residual& residual_;
    std::vector<int> columns_;
    bool if_unsure_;
    std::vector<Lanes> slots_;
    std::vector<Lanes> previous_; // for each cyclic gate, its slot one pass ago
    std::vector<Lanes> starts_;   // for each column
    std::vector<Lanes> flips_;    // for each step and column
    std::vector<Lanes> verdicts_; // for the start, then for each step
    int step_count_ = 0;
    Work work_ = 0;
};

} // namespace nogood::abduce
