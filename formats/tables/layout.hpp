#pragma once

// Finds the table in a sheet, among titles, empty rows and empty columns.

#include "formats/tables/sheet.hpp"

namespace nogood::tables {

/// The rows of a table, and which of their cells are its columns. A row may end before some.
struct Layout {
    /// Empty for a grid.
    Row header;
    /// The last filled row above the header, if there is one.
    Row title;
    std::vector<Row> rows;
    std::vector<int> columns;
};

struct GridSize {
    Value rows = 0;
    Value columns = 0;

    friend auto operator<=>(const GridSize&, const GridSize&) = default;
};

inline constexpr std::size_t most_title_rows = 20;

std::vector<Row> filled_rows(std::span<const Row> rows);
/// Whether the first row is all words, one of them over a column of nothing but numbers.
bool starts_with_header(std::span<const Row> rows);

// These throw `Error` where the sheet has no such table, or could be read in two ways.

/// Where a title looks like a header, the row that has `heading` is the real one.
Layout headed_layout(const Sheet& sheet, const Symbols& symbols, std::string_view heading);
/// In grid_layout.cpp.
Layout grid_layout(const Sheet& sheet, const Symbols& symbols, std::optional<GridSize> size);

} // namespace nogood::tables
