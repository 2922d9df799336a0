// A bare grid has no header to go by, and its first row may look like a title or be empty.

#include "formats/tables/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <numeric>

namespace nogood::tables {
namespace {

using Rows = std::span<const Row>;

/// The columns from the first that has a filled cell to the last.
struct Extent {
    int start = 0;
    int reach = 0;

    explicit Extent(Rows filled) : start(filled.empty() ? 0 : start_of(filled[0])) {
        for (const Row row : filled) {
            start = std::min(start, start_of(row));
            reach = std::max(reach, reach_of(row));
        }
    }
    int width() const { return reach - start; }
    bool is_filled_by(Rows rows) const {
        return std::ranges::all_of(rows, [&](Row row) { return filled_cells(row) == width(); });
    }
};

bool is_blank(Row row) {
    return reach_of(row) == 0;
}

Error size_needed(const std::string& doubt, const Place& place) {
    return Error(doubt + "; give the grid's size, as in grid(puzzle, 9, 9)", place);
}

/// The rows at which the grid may start: the first, and the one after each that may be a title. A
/// title is one word, too long for a mark. There is no doubt of it if it is a short row among
/// marks, or stands over a full block of numbers with which it makes no square.
std::vector<std::size_t> possible_starts(Rows rows, const Symbols& symbols, bool has_size) {
    const auto is_word = [&](const Cell& cell) {
        constexpr std::size_t longest_mark = 3;
        return cell.kind == Cell::Kind::symbol && symbols.name(cell.value).size() > longest_mark;
    };
    std::vector<std::size_t> starts{0};
    if (std::ranges::all_of(rows, [](Row row) { return row.size() == 1; }))
        return starts;
    for (std::size_t next = 0; next < std::min(rows.size() - 1, most_title_rows); ++next)
        if (filled_cells(rows[next]) == 1 && is_word(rows[next][0]))
            starts.push_back(next + 1);
        else if (!is_blank(rows[next]))
            break;
    const std::vector<Row> body = filled_rows(rows.subspan(starts.back()));
    if (starts.size() == 1 || body.empty())
        return starts;
    const auto all_cells = [&](const auto& test) {
        return std::ranges::all_of(body, [&](Row row) { return std::ranges::all_of(row, test); });
    };
    const bool is_matrix =
        !has_size && std::cmp_not_equal(rows.size(), Extent(body).reach) &&
        Extent(body).width() > 1 && Extent(body).is_filled_by(body) &&
        all_cells([](const Cell& cell) { return cell.kind != Cell::Kind::symbol; });
    const bool is_short = rows[starts.back() - 1].size() == 1 && all_cells(std::not_fn(is_word));
    if (is_matrix || is_short)
        starts.erase(starts.begin(), starts.end() - 1);
    return starts;
}

/// The rows of a grid that has so many, of which some may be empty.
std::optional<std::vector<Row>> counted_rows(Rows rows, Value wanted, bool has_title) {
    if (std::vector<Row> filled = filled_rows(rows); std::ssize(filled) == wanted)
        return filled;
    const auto first = std::ranges::find_if_not(rows, is_blank);
    const auto last = std::find_if_not(rows.rbegin(), rows.rend(), is_blank).base();
    if (last - first == wanted)
        return std::vector(first, last);
    // A title is often set apart by an empty row, which could also be the grid's first.
    if (std::ssize(rows) >= wanted && last - rows.begin() <= wanted &&
        (!has_title || first == rows.begin() || std::ssize(rows) == wanted))
        return std::vector(rows.begin(), rows.begin() + wanted);
    if (has_title && std::ssize(rows) == wanted + 1 && first != rows.begin() && last == rows.end())
        return std::vector(rows.begin() + 1, rows.end());
    return std::nullopt;
}

/// A start that leaves just so many rows is best. Any other must be the only one that fits.
std::vector<Row> rows_of_size(const Sheet& sheet, Rows all, const std::vector<std::size_t>& starts,
                              Value wanted) {
    std::vector<std::vector<Row>> fits;
    for (const std::size_t start : starts) {
        auto rows = counted_rows(all.subspan(start), wanted, start > 0);
        if (rows && std::cmp_equal(all.size() - start, wanted))
            return std::move(*rows);
        if (rows)
            fits.push_back(std::move(*rows));
    }
    if (fits.size() > 1)
        throw Error("this may be a title or the grid's first row; delete the title, or the empty "
                    "rows around the grid",
                    sheet.place_of(all[starts[1] - 1][0]));
    if (!fits.empty())
        return std::move(fits[0]);
    const Rows rows = all.subspan(starts.front());
    const auto blanks = std::ranges::count_if(rows, is_blank);
    throw Error(fmt::format("this grid should have {} rows, but it has {}{}", wanted, rows.size(),
                            blanks == 0 ? "" : fmt::format(", {} of them empty", blanks)),
                {sheet.source()});
}

void require_width(const Sheet& sheet, Rows rows, int end) {
    for (const Row row : rows)
        if (std::ssize(row) < end || reach_of(row) > end)
            throw Error(fmt::format("row {} has {} cells, but the grid has {} columns",
                                    sheet.place_of(row[0]).line(),
                                    reach_of(row) > end ? reach_of(row) : std::ssize(row), end),
                        sheet.place_of(row[std::min<std::size_t>(end, row.size() - 1)]));
}

Layout laid_out(const Sheet& sheet, std::vector<Row> rows, int start, int end) {
    require_width(sheet, rows, end);
    Layout grid{.rows = std::move(rows), .columns = std::vector<int>(end - start)};
    std::iota(grid.columns.begin(), grid.columns.end(), start);
    return grid;
}

/// Empty rows and columns are part of a sparse grid, and mere margins of a full one. Most grids
/// are square, so neither reading is taken if only the other would give a square.
Layout unsized_layout(const Sheet& sheet, Rows all) {
    std::vector<Row> filled = filled_rows(all);
    if (filled.empty())
        throw size_needed("this grid is empty", {sheet.source()});
    const Extent used(filled);
    const auto height = std::ssize(all);
    const auto width = static_cast<int>(std::ranges::max(all, {}, &Row::size).size());
    const bool has_blank_rows = height > std::ssize(filled);
    const bool is_square = height == width;
    if (used.is_filled_by(filled)) {
        const bool is_square_block = std::ssize(filled) == used.width() && used.width() > 1;
        const bool only_ends_in_separators = !has_blank_rows && used.start == 0 &&
                                             width == used.reach + 1 && height > 1 && width > 2;
        if ((!has_blank_rows && width == used.width()) ||
            (!is_square && (is_square_block || only_ends_in_separators)))
            return laid_out(sheet, std::move(filled), used.start, used.reach);
    }
    const Row last = all.back();
    const bool is_sparse =
        !used.is_filled_by(filled) || 2 * std::ssize(filled) * used.width() < height * width;
    const bool may_have_margin =
        is_square ? !is_sparse
                  : !is_sparse || has_blank_rows || (used.start > 0 && width == height + 1) ||
                        (used.reach < width && height >= used.reach && height < width);
    if (const auto blank = std::ranges::find_if(all, is_blank); may_have_margin)
        throw blank != all.end()
            ? size_needed("this empty row may or may not be part of the grid",
                          sheet.place_of(blank->front()))
            : size_needed("this empty column may or may not be part of the grid",
                          sheet.place_of(used.start > 0 ? last.front() : last.back()));
    for (std::size_t row = 1; !is_square && row < all.size(); ++row)
        if (sheet.has_gap_between(all[row - 1], all[row]))
            throw size_needed("the empty line above this row may or may not be part of the grid",
                              sheet.place_of(all[row][0]));
    return laid_out(sheet, {all.begin(), all.end()}, 0, width);
}

} // namespace

Layout grid_layout(const Sheet& sheet, const Symbols& symbols, std::optional<GridSize> size) {
    const std::vector<Row> all = sheet.rows();
    const std::vector<std::size_t> starts = possible_starts(all, symbols, size.has_value());
    if (!size && starts.size() > 1)
        throw size_needed("this may be a title or the grid's first row",
                          sheet.place_of(all[starts[1] - 1][0]));
    if (!size) {
        const Rows rows = Rows(all).subspan(starts[0]);
        const std::vector<Row> filled = filled_rows(rows);
        // The empty row under the title of a full grid is no part of it.
        const bool skips_gap =
            starts[0] > 0 && is_blank(rows[0]) && Extent(filled).is_filled_by(filled);
        return unsized_layout(sheet, rows.subspan(skips_gap ? 1 : 0));
    }
    std::vector<Row> rows = rows_of_size(sheet, all, starts, size->rows);
    const Extent used(filled_rows(rows));
    const int start = used.width() == size->columns ? used.start : 0;
    return laid_out(sheet, std::move(rows), start,
                    static_cast<int>(std::min<Value>(start + size->columns, INT32_MAX)));
}

} // namespace nogood::tables
