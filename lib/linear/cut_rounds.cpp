#include "linear/cut_rounds.hpp"

#include "linear/cuts.hpp"
#include "model/tune.hpp"
#include <cstdio>

#include <algorithm>
#include <cmath>

namespace nogood::relaxation {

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

bool CutRounds::run(LinearModel& model, Simplex& simplex, std::span<const Interval> bounds,
                    Store& store) {
    const std::size_t most_rounds = tune("ROUNDS", 50);
    constexpr std::size_t window = 3;
    const std::size_t most_a_round = tune("CUTS", 50);
    if (is_over_)
        return false;
    if (costs_.empty()) {
        own_rows_ = model.rows.size();
        own_terms_ = model.term_count;
    }
    costs_.push_back(simplex.cost());
    if (tune("CUTLOG", 0))
        fprintf(stderr, "round %zu cost %f rows %zu terms %zu\n", costs_.size(), simplex.cost(),
                model.rows.size(), model.term_count);
    const double gain = costs_.back() - costs_.front();
    is_over_ = costs_.size() > most_rounds ||
               (costs_.size() > window && costs_.back() - costs_[costs_.size() - 1 - window] <=
                                              tune("STALL", 0.01) * gain + 1e-6);

    const std::vector<double> values(simplex.values().begin(), simplex.values().end());
    std::vector<Cut> cuts;
    const auto try_cut = [&](std::span<const std::pair<int, double>> multipliers) {
        // A sum of many rows seldom makes a short cut.
        std::size_t terms = 0;
        for (const auto& [row, multiplier] : multipliers)
            terms += model.rows[row].terms.size();
        if (terms > tune("SUP", 100) + bounds.size() / 5)
            return;
        store.ticks += 200 * terms;
        if (auto cut = rounding_cut(model, bounds, values, multipliers);
            cut && cut->row.terms.size() <= tune("LEN", 15) + bounds.size() / 50)
            cuts.push_back(std::move(*cut));
    };
    if (!is_over_) {
        for (const auto& multipliers : simplex.fractional_tableau_rows(2 * most_a_round)) {
            store.ticks += 10 * model.rows.size();
            try_cut(multipliers);
        }
        for (int row = 0; row < static_cast<int>(own_rows_); ++row) {
            const std::size_t length = model.rows[row].terms.size();
            if (!simplex.is_slack_basic(row) && length > 2)
                try_cut(std::array{std::pair(row, 1.0)});
            store.ticks += 30 * length;
            if (auto cut = length > 2 && tune("COVER", 1)
                               ? cover_cut(model.rows[row], bounds, values)
                               : std::nullopt)
                cuts.push_back(std::move(*cut));
        }
    }
    const std::size_t rows_before = model.rows.size();
    drop_slack_cuts(model, simplex);
    const bool has_dropped = model.rows.size() < rows_before;

    // Long rows slow every node, so they have to cut deeper.
    const auto worth = [](const Cut& cut) {
        return cut.efficacy / std::sqrt(10.0 + static_cast<double>(cut.row.terms.size()));
    };
    std::ranges::stable_sort(cuts, std::greater{}, worth);
    const std::size_t first = model.rows.size();
    for (Cut& cut : cuts)
        if (model.rows.size() < first + most_a_round &&
            model.term_count + cut.row.terms.size() < tune("DENSE", 2) * own_terms_ + 2000 &&
            std::none_of(model.rows.begin() + static_cast<std::ptrdiff_t>(first), model.rows.end(),
                         [&](auto& row) { return row.terms == cut.row.terms; }))
            model.add(std::move(cut.row));
    is_over_ = model.rows.size() == first;
    cut_count_ += model.rows.size() - first;
    simplex.add_rows(std::span(model.rows).subspan(first));
    return !is_over_ || has_dropped;
}

} // namespace nogood::relaxation
