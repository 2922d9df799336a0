#pragma once

#include "formats/tables/sheet.hpp"

namespace nogood::tables {

/// Tells what the cells of one file hold. `1,200` and `1.200` may each be 1200 or 1.2, so they are
/// doubtful unless their sign is known to be the decimal sign.
class CellReader {
public:
    CellReader(Symbols& symbols, char separator) : symbols_(symbols), separator_(separator) {}

    /// Of a cell's text without its quotes and blanks.
    Cell read(std::string_view text, std::size_t column);
    /// Call with each row, once all have been read.
    void settle_doubts(std::span<Cell> row) const;

private:
    /// Which decimal signs some numbers have shown to be in use.
    struct Signs {
        bool has_point = false;
        bool has_comma = false;

        bool has(char sign) const { return sign == '.' ? has_point : has_comma; }
        void note(char sign) { (sign == '.' ? has_point : has_comma) = true; }
    };

    struct Column {
        Signs signs;
        /// Its first cell may be a heading, and so does not count among the whole ones.
        bool has_begun = false;
        bool has_whole = false;
        bool has_hundreds = false;
        /// A doubtful number ends in 0.
        bool has_round = false;

        /// A column that pads `1.200` would pad `50` too, and `950` is nearer to 1234 than
        /// to 1.234.
        bool suggests_thousands() const { return has_hundreds || (has_whole && has_round); }
    };

    std::optional<Cell> read_number(std::string_view text, std::size_t column);
    void note_decimal_sign(char sign, std::size_t column);
    bool is_decimal_sign(char sign, std::size_t column) const;

    Symbols& symbols_;
    char separator_;
    Signs of_file_;
    std::vector<Column> columns_;
};

} // namespace nogood::tables
