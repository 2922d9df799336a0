#include "linear/cut_rounds.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::linear {

void CutRounds::drop_slack_cuts(LinearModel& model, Simplex& simplex) const {
    std::vector<int> dropped;
    for (auto row = static_cast<int>(own_rows_); row < std::ssize(model.rows); ++row) {
        if (simplex.is_slack_basic(row)) {
            dropped.push_back(row);
            model.term_count -= std::exchange(model.rows[row].terms, {}).size();
        }
    }
    std::erase_if(model.rows, [](const flat::Linear& row) { return row.terms.empty(); });
    simplex.remove_rows(dropped);
}

bool CutRounds::has_stalled() const {
    constexpr std::size_t most_rounds = 50;
    constexpr std::size_t window = 3;
    if (costs_.size() <= window)
        return false;
    const double recent_gain = costs_.back() - costs_[costs_.size() - 1 - window];
    return costs_.size() > most_rounds ||
           recent_gain <= 0.01 * (costs_.back() - costs_.front()) + 1e-6;
}

std::vector<Cut> CutRounds::separate(const LinearModel& model, const Simplex& simplex,
                                     std::span<const Interval> bounds, Store& store) const {
    // Long rows slow every node, and a sum of many rows seldom makes a short one.
    const std::size_t longest = 15 + bounds.size() / 50;
    const std::size_t most_terms = 100 + bounds.size() / 5;
    const std::span<const double> values = simplex.values();
    std::vector<Cut> cuts;
    const auto try_rounding = [&](std::span<const std::pair<int, double>> multipliers) {
        std::size_t terms = 0;
        for (const auto& [row, multiplier] : multipliers)
            terms += model.rows[row].terms.size();
        if (terms > most_terms)
            return;
        store.ticks += 200 * terms;
        if (auto cut = rounding_cut(model, bounds, values, multipliers);
            cut && cut->row.terms.size() <= longest)
            cuts.push_back(std::move(*cut));
    };
    for (const auto& multipliers : simplex.fractional_tableau_rows(2 * most_a_round)) {
        store.ticks += 10 * model.rows.size();
        try_rounding(multipliers);
    }
    for (int row = 0; row < static_cast<int>(own_rows_); ++row) {
        if (model.rows[row].terms.size() <= 2)
            continue;
        if (!simplex.is_slack_basic(row))
            try_rounding(std::array{std::pair(row, 1.0)});
        store.ticks += 30 * model.rows[row].terms.size();
        if (auto cut = cover_cut(model.rows[row], bounds, values))
            cuts.push_back(std::move(*cut));
    }
    std::ranges::stable_sort(cuts, std::greater{}, [](const Cut& cut) {
        return cut.efficacy / std::sqrt(10.0 + static_cast<double>(cut.row.terms.size()));
    });
    return cuts;
}

bool CutRounds::run(LinearModel& model, Simplex& simplex, std::span<const Interval> bounds,
                    Store& store) {
    // Rows with fewer open columns give deeper cuts.
    const auto open =
        std::ranges::count_if(bounds, [](Interval one) { return one.low < one.high; });
    if (is_over_ && 5 * open >= 4 * open_count_)
        return false;
    if (is_over_)
        costs_.clear();
    open_count_ = open;
    if (own_rows_ == 0) {
        own_rows_ = model.rows.size();
        most_terms_ = 2 * model.term_count + 2000;
    }
    costs_.push_back(simplex.cost());
    std::vector<Cut> cuts =
        has_stalled() ? std::vector<Cut>{} : separate(model, simplex, bounds, store);
    const std::size_t rows_before = model.rows.size();
    drop_slack_cuts(model, simplex);

    const std::size_t first = model.rows.size();
    const auto added = [&] { return std::span(model.rows).subspan(first); };
    for (Cut& cut : cuts)
        if (added().size() < most_a_round &&
            model.term_count + cut.row.terms.size() < most_terms_ &&
            std::ranges::count(added(), cut.row.terms, &flat::Linear::terms) == 0)
            model.add(std::move(cut.row));
    is_over_ = added().empty();
    cut_count_ += added().size();
    simplex.add_rows(added());
    return !is_over_ || first < rows_before;
}

} // namespace nogood::linear
