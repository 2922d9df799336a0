#include "linear/simplex.hpp"

#include <ClpSimplex.hpp>

#include <algorithm>
#include <cmath>

namespace nogood::linear {
namespace {

/// Clp may end with a column that is neither in the basis nor at a bound. It mends that when it
/// factorises afresh, and aborts on it otherwise.
bool is_at_vertex(const ClpSimplex& clp) {
    for (int index = 0; clp.statusExists() && index < clp.numberColumns() + clp.numberRows();
         ++index)
        if (const auto status = clp.getStatus(index);
            status == ClpSimplex::isFree || status == ClpSimplex::superBasic)
            return false;
    return true;
}

} // namespace

Simplex::Simplex(std::span<const double> costs) : clp_(std::make_unique<ClpSimplex>()) {
    constexpr unsigned always_keep_ray = 32 | 2097152;
    clp_->setLogLevel(0);
    clp_->setSpecialOptions(always_keep_ray);
    clp_->resize(0, static_cast<int>(costs.size()));
    clp_->chgObjCoefficients(costs.data());
}

Simplex::~Simplex() = default;

void Simplex::add_rows(std::span<const flat::Linear> rows) {
    std::vector<double> lows;
    std::vector<double> highs;
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> columns;
    std::vector<double> coefficients;
    for (const flat::Linear& row : rows) {
        const auto constant = static_cast<double>(row.constant);
        lows.push_back(row.relation == Operator::less_equal ? -COIN_DBL_MAX : constant);
        highs.push_back(row.relation == Operator::greater_equal ? COIN_DBL_MAX : constant);
        for (const auto [coefficient, column] : row.terms) {
            columns.push_back(column);
            coefficients.push_back(static_cast<double>(coefficient));
        }
        starts.push_back(static_cast<CoinBigIndex>(columns.size()));
    }
    clp_->addRows(static_cast<int>(rows.size()), lows.data(), highs.data(), starts.data(),
                  columns.data(), coefficients.data());
}

void Simplex::remove_rows(std::span<const int> rows) {
    if (rows.empty())
        return;
    clp_->deleteRows(static_cast<int>(rows.size()), rows.data());
    has_factors_ = false;
}

void Simplex::set_bounds(int column, Interval bounds) {
    clp_->setColumnBounds(column, static_cast<double>(bounds.low),
                          static_cast<double>(bounds.high));
}

Simplex::Status Simplex::solve(double cutoff, int most_pivots) {
    constexpr int keep_factors = 1;
    constexpr int reuse_factors = 2;
    clp_->deleteRay();
    clp_->setDualObjectiveLimit(cutoff);
    clp_->setMaximumIterations(most_pivots);
    clp_->dual(0,
               keep_factors |
                   (std::exchange(has_factors_, true) && is_at_vertex(*clp_) ? reuse_factors : 0));
    return clp_->isProvenOptimal()            ? Status::optimal
           : clp_->isProvenPrimalInfeasible() ? Status::hopeless
           : clp_->isIterationLimitReached()  ? Status::unfinished
                                              : Status::failed;
}

int Simplex::pivots() const {
    return clp_->numberIterations();
}

double Simplex::cost() const {
    return clp_->objectiveValue();
}

std::span<const double> Simplex::values() const {
    return {clp_->getColSolution(), static_cast<std::size_t>(clp_->numberColumns())};
}

std::vector<double> Simplex::dual_multipliers() const {
    std::vector<double> multipliers(clp_->numberRows());
    std::transform(clp_->getRowPrice(), clp_->getRowPrice() + multipliers.size(),
                   multipliers.begin(), std::negate{});
    return multipliers;
}

std::vector<double> Simplex::farkas_multipliers() const {
    const double* const ray = clp_->internalRay();
    return {ray, ray + (ray != nullptr ? clp_->numberRows() : 0)};
}

bool Simplex::is_slack_basic(int row) const {
    return clp_->getRowStatus(row) == ClpSimplex::basic;
}

std::vector<std::vector<std::pair<int, double>>>
Simplex::fractional_tableau_rows(std::size_t most) const {
    if (clp_->rowArray(0) == nullptr || clp_->pivotVariable() == nullptr)
        return {};
    std::vector<std::pair<double, int>> candidates;
    for (int row = 0; row < clp_->numberRows(); ++row) {
        const int column = clp_->pivotVariable()[row];
        const double value = column >= 0 && column < clp_->numberColumns() ? values()[column] : 0;
        if (const double distance = std::abs(value - std::round(value)); distance > 0.01)
            candidates.emplace_back(-distance, row);
    }
    std::ranges::sort(candidates);
    std::vector<std::vector<std::pair<int, double>>> found(std::min(most, candidates.size()));
    std::vector<double> inverse(clp_->numberRows());
    for (std::size_t at = 0; at < found.size(); ++at) {
        clp_->getBInvRow(candidates[at].second, inverse.data());
        for (int row = 0; row < std::ssize(inverse); ++row)
            if (std::abs(inverse[row]) > 1e-11)
                found[at].emplace_back(row, inverse[row]);
    }
    return found;
}

} // namespace nogood::linear
