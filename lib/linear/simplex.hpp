#pragma once

#include "linear/linear_model.hpp"

class ClpSimplex;

namespace nogood::relaxation {

/// Clp's dual simplex method, which goes on from its last basis. It works in floating point, so
/// all that it says is advice.
class Simplex {
public:
    enum class Status { optimal, hopeless, unfinished, failed };

    /// Minimises `sign` times the model's objective, if it has one.
    Simplex(const LinearModel& model, int sign);
    ~Simplex();

    void add_rows(std::span<const flat::Linear> rows);
    void set_bounds(int column, Interval bounds);

    /// `hopeless` means that there is no solution that costs at most `cutoff`.
    Status solve(double cutoff, int most_pivots);

    int pivots() const;
    double cost() const;
    std::span<const double> values() const;
    /// For each row, its multiple in the inequality that bounds the cost.
    std::vector<double> dual_multipliers() const;
    /// The same for one that cannot hold, or nothing.
    std::vector<double> farkas_multipliers() const;

private:
    std::unique_ptr<ClpSimplex> clp_;
};

} // namespace nogood::relaxation
