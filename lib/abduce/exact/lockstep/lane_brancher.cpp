#include "abduce/exact/lockstep/lane_brancher.hpp"

#include <algorithm>

namespace nogood::abduce {

std::array<int, LaneBrancher::width> LaneBrancher::choose(std::span<Lane* const> lanes, Cost best) {
    chances_.assign(columns_.size(), Reals{});
    for (std::size_t place = 0; place < lanes.size(); ++place)
        guess_chances(*lanes[place], place, best);
    for (std::size_t column = 0; column < columns_.size(); ++column)
        influence_.set_chance(columns_[column], chances_[column]);
    influence_.estimate();
    std::array<int, width> chosen{};
    for (std::size_t place = 0; place < lanes.size(); ++place)
        chosen[place] = best_column(*lanes[place], place);
    return chosen;
}

/// A column is likely if it takes little of the budget, or if the landmarks pay for it.
void LaneBrancher::guess_chances(const Lane& lane, std::size_t place, Cost best) {
    const auto budget = static_cast<float>(std::max<Cost>(1, best - lane.node.cost));
    lane.node.assumed.for_each([&](int column) { chances_[column][place] = 1; });
    lane.node.free.for_each([&](int column) {
        const float ease = 1 / (1 + 0.75F * price(column) / budget);
        chances_[column][place] = 0.45F + 0.5F * (ease * ease) * (ease * ease);
    });
    for (const auto& [reduced, column] : lane.unpaid)
        chances_[column][place] -= 0.3F * static_cast<float>(reduced) / price(column);
}

/// Refusing an influential column raises the bound, and so does assuming a dear one.
int LaneBrancher::best_column(const Lane& lane, std::size_t place) const {
    constexpr float least_influence = 1e-20F;
    int best = -1;
    float best_score = 0;
    lane.node.free.for_each([&](int column) {
        const float chance = chances_[column][place];
        const float influence = influence_.of(columns_[column])[place] + least_influence;
        const float score = price(column) * influence * chance * (1 - 0.3F * chance);
        if (best < 0 || score > best_score) {
            best = column;
            best_score = score;
        }
    });
    return best;
}

} // namespace nogood::abduce
