#include "formats/tables/table.hpp"

#include "formats/input/line_scanner.hpp"
#include "formats/names.hpp"
#include "formats/suggest.hpp"
#include "grammars/spelling.hpp"

#include <fmt/format.h>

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

Table::Table(std::string name, const Sheet& sheet, Layout layout, Symbols& symbols,
             std::span<const ColumnRule> rules)
    : name_(std::move(name)), sheet_(&sheet), layout_(std::move(layout)), symbols_(symbols),
      totals_(is_grid() ? Totals{} : find_total_row(sheet, layout_, symbols)) {
    apply(rules, symbols);
}

Table::Table(std::string name, const Relation& rows, const Symbols& symbols)
    : name_(std::move(name)), symbols_(symbols) {
    const std::vector<std::uint32_t> distinct = rows.distinct_rows();
    for (const std::uint32_t row : distinct)
        for (const Value value : rows.row(row))
            own_cells_.push_back(
                {.kind = is_symbol(value) ? Cell::Kind::symbol : Cell::Kind::integer,
                 .value = value});
    for (std::size_t row = 0; row < distinct.size(); ++row)
        layout_.rows.push_back(Row(own_cells_).subspan(row * rows.arity(), rows.arity()));
    layout_.columns.resize(rows.arity());
    std::iota(layout_.columns.begin(), layout_.columns.end(), 0);
}

void Table::apply(std::span<const ColumnRule> rules, Symbols& symbols) {
    std::optional<int> key;
    for (const ColumnRule& rule : rules) {
        std::optional<int> column = find_column(rule.column);
        if (!column && rule.is_numbered)
            column = column_at(*to_integer(rule.column));
        if (!column)
            throw Error(no_column_message(rule.column), rule.place);
        if (rule.mode == ColumnRule::Mode::key) {
            if (is_grid() || (key && key != column))
                throw Error(is_grid() ? "a grid has no key: its rows go by their numbers"
                                      : "this table already has another column as its key",
                            rule.place);
            key = column;
            continue;
        }
        std::vector<Cell> cells;
        for (const Row row : layout_.rows) {
            Cell& cell = cells.emplace_back(cell_of(row, layout_.columns[*column]));
            if (!cell.is_empty() && cell.kind != Cell::Kind::symbol)
                cell = {.kind = Cell::Kind::symbol,
                        .offset = cell.offset,
                        .value = symbols.of(sheet_->spelling(cell))};
        }
        texts_.resize(width());
        texts_[*column] = std::move(cells);
    }
    key_column_ = key.value_or(0);
}

std::size_t Table::size() const {
    if (totals_.doubt)
        throw Error(*totals_.doubt);
    return layout_.rows.size() - (totals_.left_out ? 1 : 0);
}

Cell Table::at(std::size_t row, int column) const {
    if (row == header_row)
        return heading(column);
    return is_text(column) ? texts_[column][row]
                           : cell_of(layout_.rows[row], layout_.columns[column]);
}

std::optional<std::size_t> Table::find_row(int column, Value value) const {
    const auto holds = [&](std::size_t row) {
        return at(row, column).is_value() && at(row, column).value == value;
    };
    for (std::size_t row = 0; row < layout_.rows.size(); ++row)
        if (holds(row))
            return row;
    return holds(header_row) ? std::optional(header_row) : std::nullopt;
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
    const std::string held = "holds " + syntax::cited(symbols_.name(cell.value));
    if (cell.kind == Cell::Kind::too_fine)
        return error_at(row, column, held + ", but a decimal has at most 18 places; round it");
    return error_at(row, column,
                    fmt::format("{}, which is doubtful; save a whole number without thousands "
                                "separators and a decimal with four places, or write {} for a name",
                                held, rule_text(column, "text")));
}

std::string Table::row_text(std::size_t row) const {
    if (sheet_)
        return fmt::format(
            "{}:{}", sheet_->source()->name(),
            sheet_->place_of((row == header_row ? layout_.header : layout_.rows[row])[0]).line());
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
    has_been_named_ |= found && at(header_row, *found).kind == Cell::Kind::symbol;
    return found_columns_.emplace(heading, found).first->second;
}

std::optional<int> Table::column_at(Value position) const {
    return position_from_one(position, width());
}

std::string Table::no_column_message(std::string_view heading) const {
    if (is_grid())
        return fmt::format("these rows have no header, and their columns are 1 to {}", width());
    constexpr std::size_t most_listed = 12;
    const std::vector<std::string> texts = headings();
    return fmt::format("{} has no column {}: its header, in row {}, is '{}{}'{}",
                       sheet_->source()->name(), syntax::cited(heading),
                       sheet_->place_of(layout_.header.front()).line(),
                       fmt::join(std::span(texts).first(std::min(texts.size(), most_listed)), ", "),
                       texts.size() > most_listed ? ", ..." : "",
                       did_you_mean(heading, {texts.begin(), texts.end()}));
}

std::string Table::rule_text(int column, std::string_view mode) const {
    const Cell title = heading(column);
    return fmt::format("'column {}.{} {}'", quote_name(name_),
                       title.kind == Cell::Kind::symbol ? quote_name(symbols_.name(title.value))
                       : title.is_value()               ? std::to_string(title.value)
                                                        : std::to_string(column + 1),
                       mode);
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
        for (std::size_t row = 0; row < layout_.rows.size(); ++row)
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
    return names(key_column_);
}

void Table::index_rows() const {
    if (!rows_by_key_.empty())
        return;
    Positions positions(layout_.rows.size());
    for (std::size_t row = 0; row < layout_.rows.size(); ++row) {
        if (!at(row, key_column_).is_empty())
            note_position(positions, value_at(row, key_column_), row);
        else if (totals_.left_out != row)
            throw error_at(row, key_column_,
                           fmt::format("is empty, but this column holds the keys of the rows; "
                                       "'column {}.NAME key' chooses another",
                                       quote_name(name_)));
    }
    rows_by_key_ = std::move(positions);
}

const SetPointer& Table::column_keys() const {
    if (column_keys_)
        return column_keys_;
    if (is_grid())
        return column_keys_ = make_set({{1, width()}});
    const Totals totals = find_total_column(*sheet_, layout_, symbols_, key_column_);
    if (totals.doubt)
        throw Error(*totals.doubt);
    std::vector<Interval> runs;
    for (int column = 0; column < width(); ++column) {
        if (column == key_column_ || totals.left_out == static_cast<std::size_t>(column))
            continue;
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
    refuse_twin(first, key_column_);
    if (again)
        throw error_at(*again, key_column_,
                       fmt::format("repeats the key {} of row {}; 'column {}.NAME key' makes "
                                   "another column the key",
                                   syntax::cited(symbols_.text(key)),
                                   sheet_->place_of(at(first, key_column_)).line(),
                                   quote_name(name_)));
    return first;
}

std::optional<int> Table::column_of(Value key) const {
    if (is_grid())
        return position_from_one(key, width());
    if (columns_by_key_.empty())
        for (int column = 0; column < width(); ++column)
            if (column != key_column_ && heading(column).is_value())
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
        for (int column = 0; column < width(); ++column) {
            refuse_twin(row, column, true);
            cells.push_back(value_at(row, column));
        }
    relation_.emplace(width());
    for (std::size_t row = 0; row < size(); ++row)
        relation_->add_row(std::span(cells).subspan(row * width(), width()));
    return *relation_;
}

} // namespace nogood::tables
