#pragma once

#include "formats/tables/sheet.hpp"

namespace nogood::tables {

/// Tells what the cells of one file hold. `1,200` and `1.200` may each be 1200 or 1.2, so they are
/// doubtful unless their sign is known to be the file's decimal sign.
class CellReader {
public:
    CellReader(Symbols& symbols, char separator) : symbols_(symbols), separator_(separator) {}

    /// Of a cell's text without its quotes and blanks.
    Cell read(std::string_view text);
    /// Call with all the cells, once they have been read.
    void settle_doubts(std::span<Cell> cells) const;

private:
    std::optional<Cell> read_number(std::string_view text);

    Symbols& symbols_;
    char separator_;
    bool has_decimal_point_ = false;
    bool has_decimal_comma_ = false;
};

} // namespace nogood::tables
