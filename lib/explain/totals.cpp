#include "explain/totals.hpp"

namespace nogood::sat {
namespace {

/// Of the cells that are not ruled out, the one with the least number times the sign, from `floor`
/// up if that is given. Null if there is none.
const Lemma::Cell* best_cell(const std::vector<Lemma::Cell>& row, const UnitPropagation& network,
                             int sign, std::optional<WideValue> floor = {}) {
    const Lemma::Cell* best = nullptr;
    for (const Lemma::Cell& cell : row)
        if (!network.holds(!cell.literal) && (!floor || cell.number >= *floor) &&
            (best == nullptr || WideValue{cell.number} * sign < WideValue{best->number} * sign))
            best = &cell;
    return best;
}

} // namespace

std::optional<Literals> find_broken_bound(const Lemma& total, const UnitPropagation& network) {
    for (const int sign : {1, -1}) {
        WideValue reached = 0;
        Literals confining;
        for (const std::vector<Lemma::Cell>& row : total.rows) {
            const Lemma::Cell* best = best_cell(row, network, sign);
            if (best == nullptr)
                return std::nullopt; // the clauses of the row itself say so
            reached += best->number;
            for (const Lemma::Cell& cell : row)
                if (sign > 0 ? cell.number < best->number : cell.number > best->number)
                    confining.push_back(!cell.literal);
        }
        if (sign > 0 ? reached > total.most : reached < total.least)
            return confining;
    }
    return std::nullopt;
}

Literals guess_cells(const Lemma& total, const UnitPropagation& network) {
    WideValue spare = -total.least; // if every row yet to be chosen took its greatest
    for (const std::vector<Lemma::Cell>& row : total.rows)
        if (const Lemma::Cell* greatest = best_cell(row, network, -1))
            spare += greatest->number;
    Literals guesses;
    for (const std::vector<Lemma::Cell>& row : total.rows) {
        const Lemma::Cell* greatest = best_cell(row, network, -1);
        if (greatest == nullptr || spare < 0)
            break;
        const Lemma::Cell* chosen = best_cell(row, network, 1, greatest->number - spare);
        spare -= WideValue{greatest->number} - chosen->number;
        guesses.push_back(chosen->literal);
    }
    return guesses;
}

} // namespace nogood::sat
