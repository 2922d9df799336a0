#pragma once

#include "linear/cuts.hpp"
#include "linear/simplex.hpp"
#include "model/statistics.hpp"

namespace nogood::linear {

/// Tightens the relaxation at the root with cuts, for as long as its bound keeps rising.
class CutRounds {
public:
    explicit CutRounds(Statistics& statistics) : cut_count_(statistics["cuts"]) {}

    /// Call it when the simplex is optimal. Returns whether it has changed the rows.
    bool run(LinearModel& model, Simplex& simplex, std::span<const Interval> bounds, Store& store);

private:
    static constexpr std::size_t most_a_round = 50;

    bool has_stalled() const;
    /// The best first.
    std::vector<Cut> separate(const LinearModel& model, const Simplex& simplex,
                              std::span<const Interval> bounds, Store& store) const;
    void drop_slack_cuts(LinearModel& model, Simplex& simplex) const;

    /// The cost before each round.
    std::vector<double> costs_;
    std::size_t own_rows_ = 0;
    std::size_t most_terms_ = 0;
    std::int64_t open_count_ = 0; // of the columns, at the last round
    bool is_over_ = false;
    Statistics::Counter& cut_count_;
};

} // namespace nogood::linear
