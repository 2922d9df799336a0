#include "formats/tables/layout.hpp"

#include "formats/tables/likeness.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::tables {
namespace {

/// Skips the titles above the header. A title is one cell over a wider table, or a short row with a
/// gap below it. A row as wide as the table is a title only if a gap and a clear header follow.
std::size_t header_position(const Sheet& sheet, const std::vector<Row>& rows) {
    const auto top = std::span(rows).first(std::min(rows.size(), most_title_rows + 1));
    int reach = 0;
    for (const Row row : top)
        reach = filled_cells(row) > 1 ? std::max(reach, reach_of(row)) : reach;
    std::size_t position = 0;
    for (; position + 1 < top.size() && reach_of(top[position]) < reach; ++position)
        if (filled_cells(top[position]) > 1 &&
            !sheet.has_gap_between(top[position], top[position + 1]))
            break;
    const auto rest = top.subspan(position);
    if (rest.size() > 1 && sheet.has_gap_between(rest[0], rest[1]) &&
        filled_cells(rest[0]) <= filled_cells(rest[1]) && starts_with_header(rest.subspan(1)))
        ++position;
    return position;
}

/// Of the rows that could be the header, the first that has the heading; else the `likeliest`.
std::size_t position_of_heading(const Sheet& sheet, std::span<const Row> rows,
                                std::size_t likeliest, const auto& is_heading) {
    if (std::ranges::any_of(rows[likeliest], is_heading))
        return likeliest;
    const auto below = rows.subspan(likeliest + 1);
    std::size_t end = likeliest;
    if (filled_cells(rows[likeliest]) == 1)
        end = std::min(rows.size(), most_title_rows);
    else if (!below.empty() &&
             (sheet.has_gap_between(rows[likeliest], below[0]) || starts_with_header(below)))
        end = likeliest + 2;
    for (std::size_t position = 0; position < end; ++position)
        if (std::ranges::any_of(rows[position], is_heading))
            return position;
    return likeliest;
}

/// As in two files that were joined.
void refuse_second_header(const Sheet& sheet, const Layout& layout) {
    const auto is_same = [](const Cell& a, const Cell& b) {
        return a.kind == b.kind && a.value == b.value;
    };
    for (const Row row : layout.rows)
        if (std::ranges::equal(row, layout.header, is_same))
            throw Error(fmt::format("this row repeats the header in row {}; delete it, or write "
                                    "grid(TABLE) for a table that has no header",
                                    sheet.place_of(layout.header[0]).line()),
                        sheet.place_of(row[0]));
}

/// Lone cells that are set apart at the end, such as "Source: payroll".
void refuse_footnotes(const Sheet& sheet, std::span<const Row> rows) {
    const auto is_lone = [](Row row) { return filled_cells(row) == 1; };
    const auto first = std::ranges::find_if(rows, is_lone);
    if (first != rows.begin() && first != rows.end() && std::all_of(first, rows.end(), is_lone) &&
        sheet.has_gap_between(first[-1], *first) &&
        (first == rows.begin() + 1 || !sheet.has_gap_between(rows[0], rows[1])))
        throw Error("this may be a note under the table, or one of its rows; delete either it or "
                    "the empty row above it",
                    sheet.place_of((*first)[start_of(*first)]));
}

} // namespace

std::vector<Row> filled_rows(std::span<const Row> rows) {
    std::vector<Row> result;
    std::ranges::copy_if(rows, std::back_inserter(result),
                         [](Row row) { return reach_of(row) > 0; });
    return result;
}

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

Layout headed_layout(const Sheet& sheet, const Symbols& symbols, std::string_view heading) {
    std::vector<Row> rows = filled_rows(sheet.rows());
    if (rows.empty())
        throw Error("this table is empty: it has not even a header", {sheet.source()});
    std::size_t position = header_position(sheet, rows);
    if (!heading.empty())
        position = position_of_heading(sheet, rows, position, [&](const Cell& cell) {
            return cell.kind == Cell::Kind::symbol &&
                   is_like_heading(symbols.name(cell.value), heading);
        });
    Layout layout{.header = rows[position], .title = position > 0 ? rows[position - 1] : Row()};
    rows.erase(rows.begin(), rows.begin() + position + 1);
    layout.rows = std::move(rows);
    if (filled_cells(layout.header) > 1)
        refuse_second_header(sheet, layout);
    refuse_footnotes(sheet, layout.rows);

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

} // namespace nogood::tables
