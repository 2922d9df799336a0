#pragma once

#include "linear/linear_model.hpp"
#include "linear/simplex.hpp"
#include "model/statistics.hpp"

namespace nogood::relaxation {

/// Tightens the relaxation at the root with rounding cuts, for as long as its bound keeps rising.
class CutRounds {
public:
    explicit CutRounds(Statistics& statistics) : cut_count_(statistics["cuts"]) {}

    /// Call it when the simplex is optimal. Returns whether it has added rows.
    bool run(LinearModel& model, Simplex& simplex, std::span<const Interval> bounds, Store& store);

private:
    void drop_slack_cuts(LinearModel& model, Simplex& simplex) const;

    /// The cost before each round.
    std::vector<double> costs_;
    std::size_t own_rows_ = 0;
    std::size_t own_terms_ = 0;
    bool is_over_ = false;
    Statistics::Counter& cut_count_;
};

} // namespace nogood::relaxation
