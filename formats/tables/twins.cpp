// `SAW` and `saw` in one column would quietly be two names, and `1.10` and `1.1` would be one.

#include "formats/tables/table.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

namespace nogood::tables {
namespace {

bool has_leading_zero(std::string_view number) {
    return number.starts_with('0') && syntax::leading_digits(number) > 1;
}

} // namespace

const Table::Twins& Table::twins(int column) const {
    twins_.resize(width());
    if (twins_[column])
        return *twins_[column];
    Twins& found = twins_[column].emplace();
    if (sheet_ == nullptr || is_text(column))
        return found;

    // Few cells can have a twin, so only the rows of their kin are gathered.
    using Kin = std::pair<Value, int>;
    const auto kin_of = [&](const Cell& cell) {
        return Kin(symbols_.family(cell.value), cell.is_number() ? cell.places : -1);
    };
    std::map<Kin, std::vector<std::size_t>> gathered;
    for (std::size_t row = 0; row < layout_.rows.size(); ++row)
        if (const Cell cell = at(row, column);
            cell.is_number() ? !cell.is_plain_integer
                             : cell.is_value() && !symbols_.likes(cell.value).empty())
            gathered.try_emplace(kin_of(cell));
    for (std::size_t row = 0; !gathered.empty() && row < layout_.rows.size(); ++row)
        if (const Cell cell = at(row, column); cell.is_number() || cell.is_value())
            if (const auto kin = gathered.find(kin_of(cell)); kin != gathered.end())
                kin->second.push_back(row);

    const auto spelling = [&](std::size_t row) { return sheet_->spelling(at(row, column)); };
    for (const auto& [kin, rows] : gathered) {
        const std::string first = spelling(rows[0]);
        const auto other =
            std::ranges::find_if(rows, [&](std::size_t row) { return spelling(row) != first; });
        for (std::size_t index = 0; other != rows.end() && index < rows.size(); ++index)
            found.emplace(rows[index], spelling(rows[index]) == first ? *other : rows[0]);
    }
    return found;
}

void Table::refuse_twin(std::size_t row, int column, bool may_be_amount) const {
    const auto twin = twins(column).find(row);
    if (twin == twins(column).end())
        return;
    const std::string own = sheet_->spelling(at(row, column));
    const std::string other = sheet_->spelling(at(twin->second, column));
    if (may_be_amount && at(row, column).kind == Cell::Kind::integer && !has_leading_zero(own) &&
        !has_leading_zero(other))
        return;
    throw error_at(row, column,
                   fmt::format("holds {}, and row {} holds {}; spell them alike, or write {} if "
                               "they are two names",
                               syntax::cited(own),
                               sheet_->place_of(at(twin->second, column)).line(),
                               syntax::cited(other), rule_text(column, "text")));
}

const SetPointer& Table::names(int column) const {
    if (!twins(column).empty())
        refuse_twin(twins(column).begin()->first, column);
    return values(column);
}

} // namespace nogood::tables
