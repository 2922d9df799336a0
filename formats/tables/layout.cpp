#include "formats/tables/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace nogood::tables {
namespace {

constexpr std::size_t most_title_rows = 20;

std::ptrdiff_t filled(Row row) {
    return std::ssize(row) - std::ranges::count_if(row, &Cell::is_empty);
}

bool is_blank(Row row) {
    return filled(row) == 0;
}

/// The position of its first filled cell, and the one after its last.
int start_of(Row row) {
    return static_cast<int>(std::ranges::find_if_not(row, &Cell::is_empty) - row.begin());
}
int reach_of(Row row) {
    return static_cast<int>(
        row.rend() - std::find_if_not(row.rbegin(), row.rend(), std::mem_fn(&Cell::is_empty)));
}

std::vector<Row> filled_rows(std::span<const Row> rows) {
    std::vector<Row> result;
    std::ranges::remove_copy_if(rows, std::back_inserter(result), is_blank);
    return result;
}

/// Whether a line or a row with nothing in it lies between two filled rows.
bool is_set_apart(const Sheet& sheet, Row upper, Row lower) {
    return sheet.place_of(lower.front()).line() > sheet.place_of(upper.back()).line() + 1;
}

/// Whether the first row is all words, one of them over a column of nothing but numbers.
bool starts_with_header(std::span<const Row> rows) {
    if (rows.size() < 2 || std::ranges::any_of(rows[0], &Cell::is_number))
        return false;
    for (std::size_t column = 0; column < rows[0].size(); ++column)
        if (!rows[0][column].is_empty() && std::ranges::all_of(rows.subspan(1), [&](Row row) {
                return column < row.size() && row[column].is_number();
            }))
            return true;
    return false;
}

/// Skips the titles above the header. A title is one cell over a wider table, or a short row with a
/// gap below it. A row as wide as the table is a title only if a gap and a clear header follow.
std::size_t header_position(const Sheet& sheet, const std::vector<Row>& rows) {
    const auto top = std::span(rows).first(std::min(rows.size(), most_title_rows + 1));
    int reach = 0;
    for (const Row row : top)
        reach = filled(row) > 1 ? std::max(reach, reach_of(row)) : reach;
    std::size_t position = 0;
    for (; position + 1 < top.size() && reach_of(top[position]) < reach; ++position)
        if (filled(top[position]) > 1 && !is_set_apart(sheet, top[position], top[position + 1]))
            break;
    const auto rest = top.subspan(position);
    if (rest.size() > 1 && is_set_apart(sheet, rest[0], rest[1]) &&
        filled(rest[0]) <= filled(rest[1]) && starts_with_header(rest.subspan(1)))
        ++position;
    return position;
}

bool is_grid_title(Row row, const Symbols& symbols) {
    constexpr std::size_t longest_mark = 3;
    return filled(row) == 1 && row[0].kind == Cell::Kind::symbol &&
           symbols.name(row[0].value).size() > longest_mark;
}

std::vector<int> columns_between(int first, int end) {
    std::vector<int> columns(std::max(end - first, 0));
    std::iota(columns.begin(), columns.end(), first);
    return columns;
}

/// The rows of a grid that has so many, of which some may be empty.
std::vector<Row> counted_rows(const Sheet& sheet, std::span<const Row> rows, Value wanted,
                              bool has_title) {
    std::vector<Row> only_filled = filled_rows(rows);
    if (std::ssize(only_filled) == wanted)
        return only_filled;
    const auto first = std::ranges::find_if_not(rows, is_blank);
    const auto last = std::find_if_not(rows.rbegin(), rows.rend(), is_blank).base();
    if (last - first == wanted)
        return {first, last};
    // A title is often set apart by an empty row, which could also be the grid's first.
    if (std::ssize(rows) >= wanted && last - rows.begin() <= wanted &&
        (!has_title || first == rows.begin() || std::ssize(rows) == wanted))
        return {rows.begin(), rows.begin() + wanted};
    if (has_title && std::ssize(rows) == wanted + 1 && first != rows.begin() && last == rows.end())
        return {rows.begin() + 1, rows.end()};
    throw Error(
        fmt::format("this grid should have {} rows, but it has {}{}", wanted, rows.size(),
                    only_filled.size() == rows.size()
                        ? ""
                        : fmt::format(", {} of them empty", rows.size() - only_filled.size())),
        {sheet.source()});
}

void require_width(const Sheet& sheet, const Layout& grid, int end) {
    for (const Row row : grid.rows)
        if (std::ssize(row) < end || reach_of(row) > end)
            throw Error(fmt::format("row {} has {} cells, but the grid has {} columns",
                                    sheet.place_of(row[0]).line(),
                                    reach_of(row) > end ? reach_of(row) : std::ssize(row), end),
                        sheet.place_of(row[std::min<std::size_t>(end, row.size() - 1)]));
}

} // namespace

Layout headed_layout(const Sheet& sheet, const std::function<bool(const Cell&)>& is_heading) {
    std::vector<Row> rows = filled_rows(sheet.rows());
    if (rows.empty())
        throw Error("this table is empty: it has not even a header", {sheet.source()});
    std::size_t position = header_position(sheet, rows);
    for (std::size_t next = 0; is_heading && next < std::min(rows.size(), most_title_rows); ++next)
        if (std::ranges::any_of(rows[next], is_heading)) {
            position = next;
            break;
        }
    Layout layout{rows[position]};
    rows.erase(rows.begin(), rows.begin() + position + 1);
    layout.rows = std::move(rows);

    // Only the column of keys may go without a heading, as in the corner of a distance table.
    const int first_heading = start_of(layout.header);
    bool has_corner = false;
    for (const Row row : layout.rows) {
        for (int column = 0; column < std::ssize(row); ++column) {
            if (row[column].is_empty() ||
                (column < std::ssize(layout.header) && !layout.header[column].is_empty()))
                continue;
            if (column + 1 != first_heading)
                throw Error(fmt::format("row {}, column {} is filled, but the header in row {} "
                                        "gives that column no name; a cell that holds the "
                                        "separator needs double quotes",
                                        sheet.place_of(row[column]).line(), column + 1,
                                        sheet.place_of(layout.header[0]).line()),
                            sheet.place_of(row[column]));
            has_corner = true;
        }
    }
    for (int column = 0; column < std::ssize(layout.header); ++column)
        if (!layout.header[column].is_empty() || (has_corner && column + 1 == first_heading))
            layout.columns.push_back(column);
    return layout;
}

Layout grid_layout(const Sheet& sheet, const Symbols& symbols, std::optional<GridSize> size) {
    const std::vector<Row> all = sheet.rows();
    std::span<const Row> rows = all;
    const bool is_wide = std::ranges::any_of(all, [](Row row) { return filled(row) > 1; });
    for (std::size_t next = 0; is_wide && next < std::min(all.size(), most_title_rows); ++next)
        if (is_grid_title(all[next], symbols))
            rows = std::span(all).subspan(next + 1);
        else if (!is_blank(all[next]))
            break;

    Layout grid{.rows = filled_rows(rows)};
    int start = grid.rows.empty() ? 0 : start_of(grid.rows[0]);
    int reach = 0;
    for (const Row row : grid.rows) {
        start = std::min(start, start_of(row));
        reach = std::max(reach, reach_of(row));
    }
    const bool is_full =
        std::ranges::all_of(grid.rows, [&](Row row) { return filled(row) == reach - start; });
    if (size) {
        grid.rows = counted_rows(sheet, rows, size->rows, rows.size() < all.size());
        start = reach - start == size->columns ? start : 0;
        reach = static_cast<int>(std::min<Value>(start + size->columns, INT32_MAX));
    } else if (grid.rows.empty()) {
        throw Error("this grid is empty", {sheet.source()});
    } else if (!is_full) {
        start = 0;
        if (const auto blank = std::ranges::find_if(rows, is_blank);
            blank - rows.begin() < std::ssize(grid.rows))
            throw Error("this empty row may or may not be part of the grid; give the grid's size, "
                        "as in grid(puzzle, 9, 9)",
                        sheet.place_of(blank->front()));
    }
    require_width(sheet, grid, reach);
    grid.columns = columns_between(start, reach);
    return grid;
}

} // namespace nogood::tables
