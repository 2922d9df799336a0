#include "abduce/exact/cover_bound.hpp"

#include <algorithm>
#include <numeric>

namespace nogood::abduce {

CoverBound::CoverBound(const std::vector<Cost>& costs)
    : costs_(costs.begin(), costs.end()), is_column_(costs.size()), rows_of_(costs.size()),
      reduced_(costs.size()), usage_(costs.size()) {}

void CoverBound::clear() {
    rows_.members.clear();
    rows_.multipliers.clear();
    for (const int column : columns_) {
        is_column_[column] = 0;
        rows_of_[column].clear();
    }
    columns_.clear();
    total_cost_ = 0;
    value_ = 0;
}

void CoverBound::add_column(int hypothesis) {
    if (std::exchange(is_column_[hypothesis], 1) != 0)
        return;
    columns_.push_back(hypothesis);
    total_cost_ += costs_[hypothesis];
    reduced_[hypothesis] = costs_[hypothesis];
}

void CoverBound::add_row(std::span<const int> members, double multiplier) {
    value_ += multiplier;
    for (const int column : members) {
        add_column(column);
        rows_of_[column].push_back(rows_.members.size());
        value_ -= std::min(0.0, reduced_[column]);
        reduced_[column] -= multiplier;
        value_ += std::min(0.0, reduced_[column]);
    }
    rows_.members.add(members);
    rows_.multipliers.push_back(multiplier);
    work_ += 20 + 5 * members.size();
}

double CoverBound::value() const {
    // No sum that went into the bound was larger than this, or had more terms than there are items.
    const double magnitude =
        std::accumulate(rows_.multipliers.begin(), rows_.multipliers.end(), 0.0);
    return value_ - magnitude * (1e-12 + 1e-15 * static_cast<double>(rows_.members.item_count()));
}

double CoverBound::evaluate(const std::vector<double>& multipliers) {
    for (const int column : columns_)
        reduced_[column] = costs_[column];
    double value = 0;
    for (int row = 0; row < rows_.members.size(); ++row) {
        const double multiplier = multipliers[row];
        if (multiplier == 0)
            continue;
        value += multiplier;
        for (const int column : rows_.members[row])
            reduced_[column] -= multiplier;
    }
    for (const int column : columns_)
        value += std::min(0.0, reduced_[column]);
    work_ += rows_.members.item_count() / 2 + 4 * (columns_.size() + multipliers.size());
    return value;
}

/// Mixes the columns that the last `evaluate` chose into the usage, and their subgradient into the
/// direction.
void CoverBound::blend_solution() {
    constexpr double weight = 0.3;
    for (double& slope : direction_)
        slope += weight * (1 - slope);
    for (const int column : columns_) {
        usage_[column] *= 1 - weight;
        if (reduced_[column] >= 0)
            continue;
        usage_[column] += weight;
        for (const int row : rows_of_[column])
            direction_[row] -= weight;
    }
}

// Subgradient steps along a running average, whose columns also estimate the linear optimum.
double CoverBound::optimise(int iterations, double target, double enough, double boldness) {
    constexpr double caution = 0.6;
    constexpr int most_stalled = 4;
    std::vector<double>& best = rows_.multipliers;
    trial_ = best;
    direction_.assign(best.size(), 1);
    for (const int column : columns_)
        for (const int row : rows_of_[column])
            direction_[row] -= usage_[column];
    blend_solution();
    int stalled = 0;
    for (int iteration = 0; iteration < iterations && value_ <= enough; ++iteration) {
        double norm = 0;
        for (std::size_t row = 0; row < best.size(); ++row)
            if (trial_[row] > 0 || direction_[row] > 0)
                norm += direction_[row] * direction_[row];
        const double step = boldness * (target - value_) / std::max(norm, 0.1);
        for (std::size_t row = 0; row < best.size(); ++row)
            trial_[row] = std::max(0.0, trial_[row] + step * direction_[row]);
        const double current = evaluate(trial_);
        blend_solution();
        if (current > value_) {
            value_ = current;
            best = trial_;
            stalled = 0;
        } else if (value_ - current > 2 * (target - value_)) {
            trial_ = best; // the steps have run away
            boldness *= caution;
        } else if (++stalled >= most_stalled) {
            stalled = 0;
            boldness *= caution;
        }
    }
    value_ = evaluate(best);
    return boldness;
}

} // namespace nogood::abduce
