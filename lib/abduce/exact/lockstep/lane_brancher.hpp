#pragma once

#include "abduce/exact/influence.hpp"
#include "abduce/exact/lockstep/lane.hpp"

namespace nogood::abduce {

/// Chooses the column that each lane branches on, a few lanes at a time.
class LaneBrancher {
public:
    static constexpr std::size_t width = 4;

    /// A hypothesis and a cost for each column. All arguments must outlive it.
    LaneBrancher(const Residual& goals, const Hypotheses& columns, const std::vector<Cost>& costs)
        : columns_(columns), costs_(costs), influence_(goals, Reals{} + 1e-30F) {}

    /// At most `width` lanes, each with a free column. `best` is the cost to beat.
    std::array<int, width> choose(std::span<Lane* const> lanes, Cost best);

    Work take_work() { return influence_.take_work(); }

private:
    using Reals = float __attribute__((vector_size(width * sizeof(float))));

    /// So that columns that cost nothing can still be told apart.
    float price(int column) const { return static_cast<float>(costs_[column]) + 0.01F; }
    void guess_chances(const Lane& lane, std::size_t place, Cost best);
    int best_column(const Lane& lane, std::size_t place) const;

    const Hypotheses& columns_;
    const std::vector<Cost>& costs_;
    Influence<Reals> influence_;
    std::vector<Reals> chances_; // for each column
};

} // namespace nogood::abduce
