#pragma once

#include <algorithm>
#include <array>
#include <vector>

namespace nogood::linear {

/// How much the cost has risen, on average, for each unit that a branch pushed a column down or
/// up. The score is the product rule of Achterberg, "Constraint integer programming".
class PseudoCosts {
public:
    explicit PseudoCosts(std::size_t column_count) : by_column_(column_count) {}

    void note(int column, bool is_up, double rise_per_unit) {
        for (Mean* mean : {&by_column_[column][is_up ? 1 : 0], &overall_[is_up ? 1 : 0]}) {
            mean->total += rise_per_unit;
            ++mean->count;
        }
    }

    /// Of branching on a column whose value lies `fraction` above an integer.
    double score(int column, double fraction) const {
        constexpr double least = 1e-6;
        return std::max(expected(column, 0) * fraction, least) *
               std::max(expected(column, 1) * (1 - fraction), least);
    }

private:
    struct Mean {
        double total = 0;
        int count = 0;
    };

    double expected(int column, int side) const {
        const Mean& own = by_column_[column][side];
        const Mean& known = own.count > 0 ? own : overall_[side];
        return known.count > 0 ? known.total / known.count : 1;
    }

    std::vector<std::array<Mean, 2>> by_column_;
    std::array<Mean, 2> overall_;
};

} // namespace nogood::linear
