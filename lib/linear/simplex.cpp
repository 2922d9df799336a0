#include "linear/simplex.hpp"

#include <ClpSimplex.hpp>

namespace nogood::relaxation {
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
    clp_->dual(0, keep_factors | (is_at_vertex(*clp_) ? reuse_factors : 0));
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

} // namespace nogood::relaxation
