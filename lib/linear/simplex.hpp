#pragma once

#include "flat/problem.hpp"

class ClpSimplex;

namespace nogood::linear {

/// Clp's dual simplex method, which goes on from its last basis. It works in floating point, so
/// all that it says is advice.
class Simplex {
public:
    enum class Status { optimal, hopeless, unfinished, failed };

    /// Minimises the total cost, with one column for each cost.
    explicit Simplex(std::span<const double> costs);
    ~Simplex();

    /// Their terms name columns. The relation may also be `greater_equal`.
    void add_rows(std::span<const flat::Linear> rows);
    void remove_rows(std::span<const int> rows);
    void set_bounds(int column, Interval bounds);

    /// `hopeless` means that there is no solution that costs at most `cutoff`.
    Status solve(double cutoff = std::numeric_limits<double>::max(),
                 int most_pivots = std::numeric_limits<int>::max());

    int pivots() const;
    double cost() const;
    std::span<const double> values() const;
    /// For each row, its multiple in the inequality that bounds the cost.
    std::vector<double> dual_multipliers() const;
    /// The same for one that cannot hold, or nothing.
    std::vector<double> farkas_multipliers() const;
    bool is_slack_basic(int row) const;
    /// For up to `most` basic columns, those furthest from an integer: the rows whose multiples add
    /// up to its row of the tableau.
    std::vector<std::vector<std::pair<int, double>>>
    fractional_tableau_rows(std::size_t most) const;

private:
    std::unique_ptr<ClpSimplex> clp_;
    bool has_factors_ = false;
};

} // namespace nogood::linear
