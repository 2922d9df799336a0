#pragma once

// A spreadsheet's totals are no data: a model that added them in would count everything twice.

#include "formats/tables/layout.hpp"

namespace nogood::tables {

struct Totals {
    /// The position of the row or column that is called a total, and is one. Such a row is last.
    std::optional<std::size_t> left_out;
    /// Set if something may be a total, but cannot safely be left out.
    std::optional<Error> doubt;
};

Totals find_total_row(const Sheet& sheet, const Layout& layout, const Symbols& symbols);
/// For a wide sheet. `key` is the column that holds the keys of the rows.
Totals find_total_column(const Sheet& sheet, const Layout& layout, const Symbols& symbols, int key);

} // namespace nogood::tables
