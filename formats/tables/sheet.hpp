#pragma once

// A CSV or TSV file as rows of cells, before anything is known of its header.

#include "formats/tables/symbols.hpp"
#include "model/error.hpp"

#include <algorithm>
#include <span>

namespace nogood::tables {

struct Cell {
    enum class Kind : std::uint8_t {
        empty,
        integer,
        decimal,
        symbol,
        doubtful, ///< a number that could be read in two ways, or not at all; `value` is its text
        too_fine, ///< a decimal with too many places; `value` is its text
    };

    Kind kind = Kind::empty;
    /// Of a decimal, whose units are `value`.
    std::uint8_t places = 0;
    /// Of a number that is spelled as it prints: `7`, but not `007` or `7.0`.
    bool is_plain_integer = false;
    /// In the file's text.
    std::uint32_t offset = 0;
    Value value = 0;

    bool is_empty() const { return kind == Kind::empty; }
    bool is_number() const { return kind == Kind::integer || kind == Kind::decimal; }
    /// Whether `value` is an integer or a symbol that it stands for.
    bool is_value() const { return kind == Kind::integer || kind == Kind::symbol; }
};

using Row = std::span<const Cell>;

inline std::ptrdiff_t filled_cells(Row row) {
    return std::ssize(row) - std::ranges::count_if(row, &Cell::is_empty);
}

/// The position of its first filled cell, and the one after its last.
inline int start_of(Row row) {
    return static_cast<int>(std::ranges::find_if_not(row, &Cell::is_empty) - row.begin());
}
inline int reach_of(Row row) {
    const auto is_empty = [](const Cell& cell) { return cell.is_empty(); };
    return static_cast<int>(row.rend() - std::find_if_not(row.rbegin(), row.rend(), is_empty));
}

/// A row may end before its last empty cells.
inline Cell cell_of(Row row, int position) {
    return position < std::ssize(row) ? row[position] : Cell{.offset = row.back().offset};
}

class Sheet {
public:
    /// Finds the separator by itself. Lines that hold nothing, not even a separator, are no rows.
    /// Throws `Error` for misplaced quotes, and if the separator is in doubt.
    Sheet(SourcePointer source, Symbols& symbols);

    const SourcePointer& source() const { return source_; }
    std::vector<Row> rows() const;
    Place place_of(const Cell& cell) const { return {source_, cell.offset}; }
    /// The text of a filled cell, without its quotes and blanks.
    std::string spelling(const Cell& cell) const;
    /// Whether there is a line between two rows.
    bool has_gap_between(Row upper, Row lower) const;

private:
    SourcePointer source_;
    char separator_ = ',';
    std::vector<Cell> cells_;
    std::vector<std::size_t> row_ends_;
};

/// Whether a spreadsheet would take a cell that starts so for a formula.
constexpr bool looks_like_formula(std::string_view text) {
    return text.find_first_of("=+-@\t\r") == 0;
}

} // namespace nogood::tables
