#pragma once

// A use that names no column would not notice that the row taken for the header is none.

#include "formats/tables/table.hpp"

namespace nogood::tables {

enum class HeaderUse {
    keys,      ///< as a wide sheet, whose headings may well be numbers, or the keys of its rows
    positions, ///< its columns by their order
};

/// Throws `Error` if the header may be a title or a row of data. A heading that one of the `others`
/// lists together with the cell under it is data too.
void require_real_header(const Table& table, HeaderUse use, const Symbols& symbols,
                         std::span<const Table* const> others);

} // namespace nogood::tables
