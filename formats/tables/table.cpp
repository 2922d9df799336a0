#include "formats/tables/table.hpp"

#include "formats/names.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_set>

namespace nogood::tables {
namespace {

std::optional<std::size_t> position_from_one(Value key, std::size_t count) {
    return key >= 1 && std::cmp_less_equal(key, count) ? std::optional(key - 1) : std::nullopt;
}

void note_position(auto& positions, Value key, std::size_t position) {
    const auto [entry, is_new] = positions.try_emplace(key, position, std::nullopt);
    if (!is_new && !entry->second.second)
        entry->second.second = position;
}

} // namespace

Table::Table(std::string name, const Sheet& sheet, Layout layout, const Symbols& symbols)
    : name_(std::move(name)), sheet_(&sheet), layout_(std::move(layout)), symbols_(symbols) {}

Table::Table(std::string name, const Relation& rows, const Symbols& symbols)
    : name_(std::move(name)), symbols_(symbols) {
    for (std::size_t row = 0; row < rows.size(); ++row)
        for (const Value value : rows.row(row))
            own_cells_.push_back(
                {.kind = is_symbol(value) ? Cell::Kind::symbol : Cell::Kind::integer,
                 .value = value});
    for (std::size_t row = 0; row < rows.size(); ++row)
        layout_.rows.push_back(Row(own_cells_).subspan(row * rows.arity(), rows.arity()));
    layout_.columns.resize(rows.arity());
    std::iota(layout_.columns.begin(), layout_.columns.end(), 0);
}

Cell Table::at(std::size_t row, int column) const {
    const Row cells = layout_.rows[row];
    const int position = layout_.columns[column];
    return position < std::ssize(cells) ? cells[position] : Cell{.offset = cells.back().offset};
}

Cell Table::heading(int column) const {
    return is_grid() ? Cell{} : layout_.header[layout_.columns[column]];
}

Value Table::value_at(std::size_t row, int column) const {
    const Cell cell = at(row, column);
    if (!cell.is_value())
        throw why_no_value(row, column);
    return cell.value;
}

CellError Table::error_at(std::size_t row, int column, const std::string& fault) const {
    const Place place = sheet_ ? sheet_->place_of(at(row, column)) : Place{};
    const Cell title = heading(column);
    return CellError(
        fmt::format("row {}, column {}{}{} {}", sheet_ ? place.line() : row + 1,
                    layout_.columns[column] + 1,
                    title.is_value() ? " (" + syntax::cited(symbols_.text(title.value)) + ")" : "",
                    sheet_ ? "" : " of " + syntax::cited(name_), fault),
        place);
}

CellError Table::why_no_value(std::size_t row, int column) const {
    const Cell cell = at(row, column);
    if (cell.is_empty())
        return error_at(row, column, "is empty");
    if (cell.kind == Cell::Kind::decimal)
        return error_at(row, column,
                        fmt::format("holds {}, but only a cost or a probability may be a decimal",
                                    Decimal{cell.value, cell.places}.to_string()));
    return error_at(row, column,
                    fmt::format("holds {}, which is doubtful; save numbers without thousands "
                                "separators, and with one decimal sign throughout",
                                syntax::cited(symbols_.name(cell.value))));
}

std::string Table::row_text(std::size_t row) const {
    if (sheet_)
        return fmt::format("{}:{}", sheet_->source()->name(),
                           sheet_->place_of(layout_.rows[row].front()).line());
    std::string text;
    for (const Cell& cell : layout_.rows[row])
        text +=
            (text.empty() ? "" : ",") +
            (cell.is_number() ? std::to_string(cell.value) : quote_name(symbols_.name(cell.value)));
    return "(" + text + ")";
}

CellError Table::repeated_heading(int column) const {
    const Place place = sheet_->place_of(heading(column));
    return CellError(fmt::format("row {}, column {} repeats the heading {}", place.line(),
                                 layout_.columns[column] + 1,
                                 syntax::cited(symbols_.text(heading(column).value))),
                     place);
}

std::vector<std::string> Table::headings() const {
    std::vector<std::string> texts(width());
    for (int column = 0; column < width(); ++column)
        if (heading(column).is_value())
            texts[column] = symbols_.text(heading(column).value);
    return texts;
}

std::optional<int> Table::find_column(std::string_view heading) const {
    if (const auto known = found_columns_.find(heading); known != found_columns_.end())
        return known->second;
    const std::vector<std::string> texts = headings();
    const bool has_exact = std::ranges::count(texts, heading) > 0;
    std::optional<int> found;
    for (int column = 0; column < width(); ++column)
        if (!heading.empty() &&
            (has_exact ? texts[column] == heading : is_like_heading(texts[column], heading)))
            found = found ? throw repeated_heading(column) : column;
    return found_columns_.emplace(heading, found).first->second;
}

const SetPointer& Table::values(int column) const {
    values_.resize(width());
    if (!values_[column]) {
        std::vector<Interval> runs;
        std::unordered_set<Value> seen;
        for (std::size_t row = 0; row < size(); ++row)
            if (const Value value = value_at(row, column); seen.insert(value).second)
                runs.push_back({value, value});
        values_[column] = make_set(std::move(runs));
    }
    return values_[column];
}

bool Table::is_numeric(int column) const {
    is_numeric_.resize(width());
    if (!is_numeric_[column]) {
        std::ptrdiff_t surplus = 0;
        for (std::size_t row = 0; row < size(); ++row)
            surplus +=
                int{at(row, column).is_number()} - int{at(row, column).kind == Cell::Kind::symbol};
        is_numeric_[column] = surplus > 0;
    }
    return *is_numeric_[column];
}

SetPointer Table::row_keys() const {
    if (is_grid())
        return make_set({{1, static_cast<Value>(size())}});
    index_rows();
    return values(0);
}

void Table::index_rows() const {
    if (!rows_by_key_.empty())
        return;
    Positions positions(size());
    for (std::size_t row = 0; row < size(); ++row) {
        if (at(row, 0).is_empty())
            throw error_at(row, 0, "is empty, but the first column holds the keys of the rows");
        note_position(positions, value_at(row, 0), row);
    }
    rows_by_key_ = std::move(positions);
}

const SetPointer& Table::column_keys() const {
    if (column_keys_)
        return column_keys_;
    if (is_grid())
        return column_keys_ = make_set({{1, width()}});
    std::vector<Interval> runs;
    for (int column = 1; column < width(); ++column) {
        const Cell title = heading(column);
        if (!title.is_value())
            throw CellError("this heading is neither a whole number nor a name",
                            sheet_->place_of(title));
        runs.push_back({title.value, title.value});
    }
    return column_keys_ = make_set(std::move(runs));
}

std::optional<std::size_t> Table::row_of(Value key) const {
    if (is_grid())
        return position_from_one(key, size());
    index_rows();
    const auto found = rows_by_key_.find(key);
    if (found == rows_by_key_.end())
        return std::nullopt;
    const auto [first, again] = found->second;
    if (again)
        throw error_at(*again, 0,
                       fmt::format("repeats the key {} of row {}",
                                   syntax::cited(symbols_.text(key)),
                                   sheet_->place_of(at(first, 0)).line()));
    return first;
}

std::optional<int> Table::column_of(Value key) const {
    if (is_grid())
        return position_from_one(key, width());
    if (columns_by_key_.empty())
        for (int column = 1; column < width(); ++column)
            if (heading(column).is_value())
                note_position(columns_by_key_, heading(column).value, column);
    const auto found = columns_by_key_.find(key);
    if (found == columns_by_key_.end())
        return is_symbol(key) ? find_column(symbols_.name(key)) : std::nullopt;
    if (const auto again = found->second.second)
        throw repeated_heading(static_cast<int>(*again));
    return found->second.first;
}

const Relation& Table::relation() const {
    if (relation_)
        return *relation_;
    std::vector<Value> cells;
    for (std::size_t row = 0; row < size(); ++row)
        for (int column = 0; column < width(); ++column)
            cells.push_back(value_at(row, column));
    relation_.emplace(width());
    for (std::size_t row = 0; row < size(); ++row)
        relation_->add_row(std::span(cells).subspan(row * width(), width()));
    return *relation_;
}

} // namespace nogood::tables
