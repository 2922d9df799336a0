#include "formats/tables/header_check.hpp"

#include "formats/names.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <array>
#include <sstream>
#include <unordered_set>

namespace nogood::tables {
namespace {

/// The text with each run of digits as one `0`, so that `h1` and `h27` have the same.
std::string shape_of(std::string_view text) {
    std::string shape;
    for (const char byte : text)
        if (!syntax::is_ascii_digit(byte) || !shape.ends_with('0'))
            shape += syntax::is_ascii_digit(byte) ? '0' : byte;
    return shape;
}

bool lists_both(const Table& table, Value one, Value another) {
    const auto lists = [&](int column, Value value) {
        return table.find_row(column, value).value_or(Table::header_row) != Table::header_row;
    };
    for (int column = 0; column < table.width(); ++column)
        if (lists(column, one) && lists(column, another))
            return true;
    return false;
}

/// Such as `$4`, `08:00` or `TRUE`.
bool is_value_word(std::string_view word) {
    return syntax::is_keyword(word, "true") || syntax::is_keyword(word, "false") ||
           (std::ranges::any_of(word, syntax::is_ascii_digit) && syntax::is_ascii(word) &&
            std::ranges::none_of(word, syntax::is_ascii_letter));
}

/// As `b` is in `a,b` above `c,d`.
bool is_followed_in_alphabet(const std::string& heading, const Cell& cell, const Symbols& symbols) {
    return heading.size() == 1 && cell.kind == Cell::Kind::symbol &&
           symbols.name(cell.value) == std::string(1, static_cast<char>(heading[0] + 1));
}

/// Nothing but its meaning tells `Name` from `Ann`, or `From` from `Paris`.
bool has_heading_word(std::string_view heading) {
    constexpr std::string_view words =
        " a activity after agent area arrival b before boss category child city class client code"
        " country course customer date day departure depends depot dept dest destination doctor"
        " driver employee end event factory first from group home host hour id item job key label"
        " left line location machine manager member month name next node nom nombre nurse option"
        " order origin parent part period person place plant player predecessor prerequisite"
        " product project region requires resource right role room route row second shift site"
        " skill slot source staff start station step stop store student subject successor supplier"
        " target task teacher team time to town type user vehicle von warehouse week winner worker"
        " x y year zone ";
    const auto is_listed = [&](const std::string& word) {
        return words.find(' ' + word + ' ') != std::string_view::npos;
    };
    std::istringstream parts(likeness_key(heading));
    for (std::string word; parts >> word;)
        if (is_listed(word) || (word.ends_with('s') && is_listed(word.substr(0, word.size() - 1))))
            return true;
    return false;
}

bool starts_with_capital(std::string_view word) {
    const char32_t first = syntax::first_character(word).code;
    return syntax::lower_case(first) != first;
}

/// Whether the heading could be one more of the names below it.
bool is_like_names_below(const Table& table, int column, const Symbols& symbols) {
    const auto style_of = [&](std::size_t row) {
        const Cell cell = table.at(row, column);
        const std::string text = cell.kind == Cell::Kind::symbol ? symbols.name(cell.value) : "0";
        return std::pair(starts_with_capital(text),
                         text.find_first_of("0123456789_/\\") == std::string::npos);
    };
    const auto style = style_of(Table::header_row);
    return style.second && style == style_of(0) &&
           !has_heading_word(symbols.name(table.at(Table::header_row, column).value));
}

/// The numbers that head a wide sheet count up, or are its keys. Others over numbers are a row. So
/// may be a few that count up by chance, unless they are years or follow a clear heading.
bool has_amounts_as_headings(const Table& table, const Symbols& symbols) {
    if (table.width() < 2 || table.layout().rows.empty() ||
        table.at(Table::header_row, 0).is_empty())
        return false;
    constexpr int longest_chance_run = 3;
    const Value first = table.at(Table::header_row, 1).value;
    bool counts_up = table.width() > 2 &&
                     (table.width() - 1 > longest_chance_run || (first >= 1900 && first <= 2100) ||
                      !is_like_names_below(table, 0, symbols));
    bool are_keys = true;
    for (int column = 1; column < table.width(); ++column) {
        const Cell heading = table.at(Table::header_row, column);
        if (!heading.is_number() || !table.at(0, column).is_number())
            return false;
        counts_up &= column == 1 ||
                     heading.value - WideValue{1} == table.at(Table::header_row, column - 1).value;
        are_keys = are_keys && table.find_row(0, heading.value);
    }
    return !counts_up && !are_keys;
}

/// Whether the heading is what people write for a missing number.
bool is_placeholder(const Table& table, int column, const Symbols& symbols) {
    constexpr std::array words{"n/a", "#n/a", "n.a", "null", "nan", "tbd", "tbc", "?", "-"};
    const Cell heading = table.at(Table::header_row, column);
    return heading.kind == Cell::Kind::symbol &&
           std::ranges::count(words, likeness_key(symbols.name(heading.value))) > 0 &&
           table.is_numeric(column) && table.find_row(0, heading.value) == std::nullopt;
}

/// Two columns of proper names from one stock, as in a list of roads, under two more such names.
bool has_link_as_header(const Table& table, const Symbols& symbols) {
    const std::size_t size = table.layout().rows.size();
    if (table.width() != 2 || size == 0)
        return false;
    for (const int column : {0, 1})
        if (!is_like_names_below(table, column, symbols) ||
            !starts_with_capital(symbols.name(table.at(0, column).value)))
            return false;
    std::unordered_set<Value> starts;
    for (std::size_t row = 0; row < size; ++row)
        if (table.at(row, 0).is_value())
            starts.insert(table.at(row, 0).value);
    for (std::size_t row = 0; row < size; ++row)
        if (table.at(row, 1).is_value() && starts.contains(table.at(row, 1).value))
            return true;
    return false;
}

/// Why the heading of one of the first `width` columns looks like a cell, and which; or nothing.
std::optional<std::pair<int, const char*>> likeness_to_data(const Table& table, int width,
                                                            const Symbols& symbols,
                                                            std::span<const Table* const> others) {
    if (has_amounts_as_headings(table, symbols))
        return std::pair(1, "is a number");
    for (int column = 1; column < table.width(); ++column)
        if (is_placeholder(table, column, symbols))
            return std::pair(column, "stands for a missing number");
    const std::size_t size = table.layout().rows.size();
    std::unordered_set<Value> words;
    for (std::size_t row = 0; row < size; ++row)
        for (int column = 0; column < width; ++column)
            if (table.at(row, column).kind == Cell::Kind::symbol)
                words.insert(table.at(row, column).value);
    for (int column = 0; column < width; ++column) {
        const Cell heading = table.at(Table::header_row, column);
        if (heading.kind != Cell::Kind::symbol)
            return heading.is_empty() ? std::nullopt
                                      : std::optional(std::pair(column, "is a number"));
        if (words.contains(heading.value))
            return std::pair(column, "is also in the rows below");
        const std::string& word = symbols.name(heading.value);
        if (is_value_word(word) ||
            (size > 0 && column > 0 && is_followed_in_alphabet(word, table.at(0, 0), symbols)))
            return std::pair(column, "looks like the cells below it");
        const std::string shape = shape_of(word);
        for (std::size_t row = 0; shape.find('0') != std::string::npos && row < size; ++row)
            if (const Cell cell = table.at(row, column);
                cell.kind == Cell::Kind::symbol && shape_of(symbols.name(cell.value)) == shape)
                return std::pair(column, "looks like the cells below it");
        const Cell below = size > 0 ? table.at(0, column) : Cell{};
        for (const Table* other : others)
            if (other != &table && below.kind == Cell::Kind::symbol &&
                lists_both(*other, heading.value, below.value))
                return std::pair(column, "is a cell of another table, like the one below it");
    }
    if (width > 1 && has_link_as_header(table, symbols))
        return std::pair(0, "looks like the cells below it");
    return std::nullopt;
}

/// A title as wide as the table stands where its header would.
bool may_be_title(const Table& table) {
    const std::vector<Row>& rows = table.layout().rows;
    if (rows.size() < 2 || filled_cells(rows[0]) < table.width() ||
        std::ranges::any_of(rows[0], &Cell::is_number))
        return false;
    const Sheet& sheet = *table.sheet();
    return starts_with_header(rows) || (sheet.has_gap_between(table.layout().header, rows[0]) &&
                                        !sheet.has_gap_between(rows[0], rows[1]));
}

/// In a list of one column, the first cell with a comma looks like a header under a title.
bool may_be_one_column(const Table& table, HeaderUse use) {
    const Layout& layout = table.layout();
    if (layout.title.empty() || table.sheet()->has_gap_between(layout.title, layout.header))
        return false;
    std::vector rows{layout.header};
    rows.insert(rows.end(), layout.rows.begin(), layout.rows.end());
    return use == HeaderUse::keys && !starts_with_header(rows) &&
           (table.width() == 2 || rows.size() == 1);
}

} // namespace

void require_real_header(const Table& table, HeaderUse use, const Symbols& symbols,
                         std::span<const Table* const> others) {
    if (table.is_grid() || table.has_been_named())
        return;
    const Sheet& sheet = *table.sheet();
    const std::string name = quote_name(table.name());
    if (const auto likeness =
            likeness_to_data(table, use == HeaderUse::keys ? 1 : table.width(), symbols, others)) {
        const Cell heading = table.at(Table::header_row, likeness->first);
        throw Error(fmt::format("this row may be data and no header, since {} {}; write grid({}) "
                                "for a table that has no header, or 'column {}.NAME key' with one "
                                "of its headings",
                                syntax::cited(sheet.spelling(heading)), likeness->second, name,
                                name),
                    sheet.place_of(heading));
    }
    if (const bool is_title = may_be_title(table); is_title || may_be_one_column(table, use))
        throw Error(fmt::format("the header may be this row or the one {} it; write "
                                "'column {}.NAME key' with one of its headings",
                                is_title ? "below" : "above", name),
                    sheet.place_of(table.layout().header.front()));
}

} // namespace nogood::tables
