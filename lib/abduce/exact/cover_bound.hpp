#pragma once

#include "abduce/graph.hpp"

#include <algorithm>

namespace nogood::abduce {

/// Rows of hypotheses, from each of which one must be assumed, and a multiplier for each row.
struct CoverRows {
    IndexLists members;
    std::vector<double> multipliers;
};

/// A lower bound on the cost of meeting every row, by Lagrangian relaxation (Beasley, "A Lagrangian
/// heuristic for set-covering problems"). Any multipliers give a valid bound.
class CoverBound {
public:
    explicit CoverBound(const std::vector<Cost>& costs);

    void clear();
    /// A column is a hypothesis that may be chosen. A row's members become columns by themselves.
    void add_column(int hypothesis);
    void add_row(std::span<const int> members, double multiplier);

    const CoverRows& rows() const { return rows_; }
    const std::vector<int>& columns() const { return columns_; }
    std::span<const int> rows_of(int column) const { return rows_of_[column]; }

    /// The bound, less an allowance for rounding errors.
    double value() const;
    /// The mean cost of the columns, and at least 1.
    double typical_cost() const { return 1 + total_cost_ / (1 + columns_.size()); }
    /// What choosing the column adds to the bound or, if negative, what refusing it adds.
    double reduced_cost(int column) const { return reduced_[column]; }
    /// Whether the rows' multipliers cover its cost, but for the fraction `slack`.
    bool is_paid(int column, double slack) const {
        return reduced_[column] <= (slack + 1e-15) * costs_[column] + 1e-9;
    }
    /// An estimate of the column's value in the linear relaxation, from 0 to 1.
    double usage(int column) const { return usage_[column]; }

    /// What steps should aim at: the cost to beat, unless that is far off.
    double target_below(double cost) const { return std::min(cost, 2 * value() + typical_cost()); }
    /// Improves the multipliers until the bound passes `enough`. `boldness` scales the first step,
    /// which aims at `target`; returns what it has shrunk to.
    double optimise(int iterations, double target, double enough, double boldness);

    Work take_work() { return std::exchange(work_, 0); }

private:
    double evaluate(const std::vector<double>& multipliers);
    void blend_solution();

    std::vector<double> costs_;
    CoverRows rows_;
    std::vector<int> columns_;
    double total_cost_ = 0;
    double value_ = 0;
    // For each hypothesis.
    std::vector<char> is_column_;
    std::vector<std::vector<int>> rows_of_;
    std::vector<double> reduced_;
    std::vector<double> usage_;
    // For each row.
    std::vector<double> trial_;
    std::vector<double> direction_;
    Work work_ = 0;
};

} // namespace nogood::abduce
