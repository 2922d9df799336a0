#include "presolve/deductions/deductions.hpp"
#include "presolve/deductions/parities.hpp"
#include "support/bits.hpp"

#include <algorithm>

namespace nogood::presolve {
namespace {

/// Rows of bits in reduced echelon form. Column 0 is the right-hand side.
class Echelon {
public:
    Echelon(const flat::Problem& problem, std::span<const Parity> rows)
        : problem_(problem), columns_(problem.domains.size()) {
        for (const Parity& row : rows)
            for (const VariableId x : row.variables)
                if (problem.domains[x].size() > 1 && columns_[x] == 0) {
                    columns_[x] = static_cast<int>(variables.size());
                    variables.push_back(x);
                }
    }

    /// False if it contradicts the rows before it.
    bool add(const Parity& parity) {
        std::vector<Word> row(words_for(variables.size()));
        row[0] = parity.is_odd ? 1 : 0;
        for (const VariableId x : parity.variables)
            if (columns_[x] != 0 || problem_.domains[x].min() % 2 != 0)
                row[columns_[x] / word_bits] ^= bit(columns_[x]);
        for (const auto& [pivot, other] : reduced)
            if (has_bit(row.data(), pivot))
                add_to(row, other);
        const int pivot = next_bit(row, 1);
        if (pivot == no_bit)
            return row[0] == 0;
        for (auto& [other_pivot, other] : reduced)
            if (has_bit(other.data(), pivot))
                add_to(other, row);
        reduced.emplace_back(pivot, std::move(row));
        return true;
    }

    /// By column.
    std::vector<VariableId> variables{-1};
    std::vector<std::pair<int, std::vector<Word>>> reduced;

private:
    static void add_to(std::vector<Word>& row, const std::vector<Word>& other) {
        std::ranges::transform(row, other, row.begin(), std::bit_xor{});
    }

    const flat::Problem& problem_;
    std::vector<int> columns_;
};

bool is_all_there_is(const flat::Problem& problem, const Parities& parities,
                     std::vector<VariableId> variables) {
    std::ranges::sort(variables);
    const auto is_among = [&](VariableId x) { return std::ranges::binary_search(variables, x); };
    for (std::size_t index = 0; index < problem.constraints.size(); ++index)
        if (!parities.is_covered[index] &&
            std::ranges::any_of(flat::scope_of(problem.constraints[index]), is_among))
            return false;
    return !problem.objective || !is_among(*problem.objective);
}

} // namespace

void deduce_from_parities(flat::Problem& problem, bool may_choose) {
    constexpr double most_steps = 2e9; // if every row were added to every other, a word at a time
    const Parities parities = parities_of(problem);
    if (parities.rows.size() < 3)
        return;
    Echelon echelon(problem, parities.rows);
    const auto row_count = static_cast<double>(parities.rows.size());
    // Equations and equivalences are common, and seldom hide a parity.
    bool is_stated = false;
    for (std::size_t index = 0; index < problem.constraints.size() && !is_stated; ++index)
        is_stated =
            parities.is_covered[index] && flat::scope_of(problem.constraints[index]).size() > 2;
    if (row_count * row_count * static_cast<double>(words_for(echelon.variables.size())) >
        most_steps / (is_stated ? 1 : 100))
        return;
    if (!std::ranges::all_of(parities.rows, [&](const Parity& row) { return echelon.add(row); })) {
        problem.constraints.emplace_back(flat::Clause{});
        return;
    }
    const bool chooses = may_choose && is_all_there_is(problem, parities, echelon.variables);
    for (const VariableId x :
         std::span(echelon.variables).subspan(chooses ? 1 : echelon.variables.size()))
        problem.domains[x] = {0};
    for (const auto& [pivot, row] : echelon.reduced) {
        Domain& domain = problem.domains[echelon.variables[pivot]];
        if (chooses || (next_bit(row, pivot + 1) == no_bit && domain == Domain{0, 1}))
            domain = {static_cast<Value>(row[0] & 1)};
    }
}

} // namespace nogood::presolve
