#include "portfolio/shares.hpp"

#include "cnf/clause_encoder.hpp"

#include <cmath>

namespace nogood {
namespace {

/// None for a short table or any other constraint.
std::size_t long_table_cells(const flat::Primitive& primitive) {
    constexpr std::size_t least = 64;
    const auto* table = std::get_if<flat::Table>(&primitive);
    const std::size_t cells = table == nullptr ? 0 : table->relation->size() * table->scope.size();
    return cells >= least ? cells : 0;
}

} // namespace

Shares::Shares(const flat::Problem& problem) : has_objective_(problem.objective) {
    double tables = 0;
    double cells_of_large = 0;
    for (const flat::Primitive& primitive : problem.constraints) {
        const auto cells = static_cast<double>(long_table_cells(primitive));
        cells_ += cells;
        cells_of_large += cells > 2000 ? cells : 0;
        (cells > 0 ? tables : size_) += 1;
    }
    is_tables_ = !has_objective_ && (tables > size_ || cells_of_large > 100 * size_);
}

void Shares::note_tree(double work_left, double work_done) {
    const bool is_end_in_sight = work_left < std::max(3e7, 30 * work_done);
    if (is_tables_)
        scale_ = is_end_in_sight ? 0.01 : 0.2;
    else
        scale_ = std::clamp(0.07 * std::sqrt(work_left / (work_done + 20'000)), 0.07, 1.0);
}

/// A tight relaxation usually settles the matter, but then it does so soon.
void Shares::note_relaxation(std::optional<double> closed_gap, double work_done) {
    const double most = 6 + 600 / (1 + work_done / 200'000);
    // Until it has dived to a solution of its own, the gap may just be that of a poor one.
    const double trial =
        12 * std::min(3 * closed_gap.value_or(0.2), 1.0) / (1 + work_done / 20'000);
    const double open = 1.001 - closed_gap.value_or(0);
    relaxation_ = trial + 2 / (1 + work_done / 200'000) + std::min(0.2 / (open * open), most);
}

double Shares::of(Technique engine, double staleness) const {
    if (engine == Technique::tree || !scale_)
        return 1;
    const double freshness = std::max(1 / (1 + staleness), 0.2);
    // The larger the encoding, the slower each conflict and the rarer a win. On a small one, with
    // no objective to tighten, CaDiCaL is the better learner.
    const double compactness = std::clamp(1.5e6 / (encoding_ + 1), 0.2, 1.0);
    const bool favours_sat = !has_objective_ && encoding_ > 0 && encoding_ < 2e5;
    switch (engine) {
    case Technique::lcg:
        return *scale_ * (favours_sat ? 1 : 2.4);
    case Technique::sat:
        return *scale_ * (favours_sat ? 5 : 2.4) * compactness;
    case Technique::cores:
        return *scale_ * 0.9 * freshness;
    case Technique::relaxation:
        return has_objective_ ? *scale_ * *scale_ * 0.6 * relaxation_ : 0.05;
    case Technique::neighbourhoods:
        return *scale_ * 1.8 * freshness;
    default:
        return *scale_ * 0.3 * freshness;
    }
}

double Shares::setup_of(Technique engine) const {
    if (engine == Technique::tree)
        return 0;
    if (!scale_)
        return 200'000;
    const double posting = 200 + size_ + 0.02 * cells_;
    if (engine == Technique::sat)
        return (has_objective_ ? 20'000 : 8000) + 8 * posting + 0.3 * cells_;
    return (engine == Technique::lcg ? 3 : 6) * posting;
}

std::optional<double> Shares::measure_encoding(flat::Problem problem, double most) {
    double cells = 0;
    for (const flat::Primitive& primitive : problem.constraints)
        cells += static_cast<double>(long_table_cells(primitive));
    std::erase_if(problem.constraints, long_table_cells);
    cnf::EncoderOptions options;
    options.size_limit = std::min<double>(options.size_limit, most);
    const double size = cnf::estimate_size(problem, options);
    return size <= options.size_limit ? std::optional(cells + size) : std::nullopt;
}

} // namespace nogood
