#include "portfolio/shares.hpp"

#include "cnf/clause_encoder.hpp"
#include "model/tune.hpp"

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
    for (const flat::Primitive& primitive : problem.constraints) {
        const auto cells = static_cast<double>(long_table_cells(primitive));
        cells_ += cells;
        table_count_ += cells > 0 ? 1 : 0;
        size_ += cells > 0 ? 0 : 1;
    }
}

void Shares::note_tree(double work_left, double work_done) {
    is_end_in_sight_ = work_left < std::max(tune("REACH", 3e7), 30 * work_done);
}

/// A tight relaxation usually settles the matter, but then it does so soon.
void Shares::note_relaxation(std::optional<double> closed_gap, double work_done) {
    constexpr double least = 0.3;
    const double most = 6 + tune("LPMAX", 600) / (1 + work_done / tune("LPT", 200'000));
    // Until it has dived to a solution of its own, the gap may just be that of a poor one.
    const double trial =
        20 * std::min(3 * closed_gap.value_or(0.1), 1.0) / (1 + work_done / 20'000);
    const double closed = closed_gap.value_or(0);
    relaxation_ =
        least + trial +
        std::min(tune("S_LP", 40) * closed * closed * closed * closed / (1.01 - closed), most);
}

double Shares::of(Technique engine) const {
    // The larger the encoding, the slower each conflict and the rarer a win.
    constexpr double large_encoding = 1.5e6;
    if (engine == Technique::tree || !is_end_in_sight_)
        return 1;
    const bool is_tables = table_count_ > size_ && !has_objective_;
    const double scale = is_tables           ? (*is_end_in_sight_ ? 0.01 : 0.2)
                         : *is_end_in_sight_ ? tune("NEAR", 0.3)
                                             : 1;
    switch (engine) {
    case Technique::lcg:
        return tune("S_LCG", 4) * scale;
    case Technique::sat:
        return tune("S_SAT", 2.5) * scale * std::clamp(large_encoding / (encoding_ + 1), 0.2, 1.0);
    case Technique::cores:
        return tune("S_CORE", 1) * scale;
    case Technique::relaxation:
        return has_objective_ ? scale * relaxation_ : 0.05;
    case Technique::neighbourhoods:
        return tune("S_LNS", 2.5) * scale;
    default:
        return tune("S_ADV", 0.4) * scale;
    }
}

double Shares::setup_of(Technique engine) const {
    if (engine == Technique::tree)
        return 0;
    if (!is_end_in_sight_)
        return 200'000;
    const double posting = 500 + size_ + 0.02 * cells_;
    return engine == Technique::sat ? 10'000 + 4 * posting + 0.3 * cells_ : 2 * posting;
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
