#pragma once

// Finds the table in a sheet, among titles, empty rows and empty columns.

#include "formats/tables/sheet.hpp"

#include <functional>

namespace nogood::tables {

/// The rows of a table, and which of their cells are its columns. A row may end before some.
struct Layout {
    /// Empty for a grid.
    Row header;
    std::vector<Row> rows;
    std::vector<int> columns;
};

struct GridSize {
    Value rows = 0;
    Value columns = 0;

    friend auto operator<=>(const GridSize&, const GridSize&) = default;
};

// These throw `Error` where the sheet has no such table, or could be read in two ways.

/// In a sheet of one column a title looks like a header, so `is_heading` may pick the real one.
Layout headed_layout(const Sheet& sheet, const std::function<bool(const Cell&)>& is_heading = {});
/// Without a size, an empty row is doubtful in a grid that has other empty cells.
Layout grid_layout(const Sheet& sheet, const Symbols& symbols, std::optional<GridSize> size);

} // namespace nogood::tables
