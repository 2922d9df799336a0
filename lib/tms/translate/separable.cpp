#include "tms/translate/separable.hpp"

#include "flatten/grid.hpp"
#include "model/check.hpp"

#include <algorithm>

namespace nogood::tms {
namespace {

struct Cell {
    Literal literal;
    Value number = 0;
};
using Row = std::vector<Cell>;

/// Adds up, for each value of each variable, what the terms of that variable come to.
class Separator {
public:
    Separator(const Vocabulary& vocabulary, Assignment& values)
        : vocabulary_(vocabulary), values_(values) {}

    /// False for a term on several variables, or one that is not always a number of 64 bits.
    bool add(const Expression& term, int sign) {
        if (term.is(Operator::add))
            return std::ranges::all_of(term.operands(),
                                       [&](const Expression& part) { return add(part, sign); });
        if (term.is(Operator::subtract))
            return add(term[0], sign) && add(term[1], -sign);
        if (term.is(Operator::negate))
            return add(term[0], -sign);
        const std::vector<VariableId> scope = scope_of(term);
        if (scope.size() > 1)
            return false;
        Grid grid(vocabulary_.problem(), values_);
        if (scope.empty())
            return add_value(grid.values(term)[0], sign, constant_);
        grid.add(scope[0], vocabulary_.values(scope[0]));
        Row& row = row_of(scope[0]);
        for (std::size_t rank = 0; const Value value : grid.values(term))
            if (!add_value(value, sign, row[rank++].number))
                return false;
        return true;
    }

    std::vector<Row> take_rows() { return std::move(rows_); }
    Value constant() const { return constant_; }

private:
    Row& row_of(VariableId variable) {
        const auto [entry, is_new] = positions_.try_emplace(variable, rows_.size());
        if (is_new) {
            Row& row = rows_.emplace_back(vocabulary_.value_count(variable));
            for (std::size_t rank = 0; rank < row.size(); ++rank)
                row[rank].literal = vocabulary_.literal_at(variable, rank);
        }
        return rows_[entry->second];
    }

    static bool add_value(Value value, int sign, Value& total) {
        return value != undefined_value && !__builtin_add_overflow(total, sign * value, &total);
    }

    const Vocabulary& vocabulary_;
    Assignment& values_;
    std::vector<Row> rows_;
    std::unordered_map<VariableId, std::size_t> positions_;
    Value constant_ = 0;
};

} // namespace

bool add_if_paired(const Vocabulary& vocabulary, const Expression& formula, Assignment& values,
                   ClauseSet& clauses) {
    constexpr auto number = &Cell::number;
    Separator separator(vocabulary, values);
    if (!formula.is(Operator::equal) || scope_of(formula).size() != 2 ||
        !separator.add(formula[0], 1) || !separator.add(formula[1], -1))
        return false;
    std::vector<Row> rows = separator.take_rows();
    const WideValue total = -WideValue{separator.constant()};
    for (Row& row : rows) {
        std::ranges::sort(row, {}, number);
        if (std::ranges::adjacent_find(row, {}, number) != row.end())
            return false;
    }
    const auto wide_number = [](const Cell& cell) { return WideValue{cell.number}; };
    for (const int side : {0, 1})
        for (const Cell& cell : rows[side]) {
            const auto partner =
                std::ranges::equal_range(rows[1 - side], total - cell.number, {}, wide_number);
            clauses.add({!cell.literal, partner.empty() ? contradiction : partner[0].literal});
        }
    return true;
}

} // namespace nogood::tms
