#pragma once

// A CSV or TSV file as rows of cells, before anything is known of its header.

#include "formats/tables/symbols.hpp"
#include "model/error.hpp"

#include <span>

namespace nogood::tables {

struct Cell {
    enum class Kind : std::uint8_t {
        empty,
        integer,
        decimal,
        symbol,
        doubtful, ///< a number that could be read in two ways, or not at all; `value` is its text
    };

    Kind kind = Kind::empty;
    /// Of a decimal, whose units are `value`.
    std::uint8_t places = 0;
    /// In the file's text.
    std::uint32_t offset = 0;
    Value value = 0;

    bool is_empty() const { return kind == Kind::empty; }
    bool is_number() const { return kind == Kind::integer || kind == Kind::decimal; }
    /// Whether `value` is an integer or a symbol that it stands for.
    bool is_value() const { return kind == Kind::integer || kind == Kind::symbol; }
};

using Row = std::span<const Cell>;

class Sheet {
public:
    /// Finds the separator by itself. Lines that hold nothing, not even a separator, are no rows.
    /// Throws `Error` for misplaced quotes.
    Sheet(SourcePointer source, Symbols& symbols);

    const SourcePointer& source() const { return source_; }
    std::vector<Row> rows() const;
    Place place_of(const Cell& cell) const { return {source_, cell.offset}; }

private:
    SourcePointer source_;
    std::vector<Cell> cells_;
    std::vector<std::size_t> row_ends_;
};

/// Whether a spreadsheet would take a cell that starts so for a formula.
constexpr bool looks_like_formula(std::string_view text) {
    return text.find_first_of("=+-@\t\r") == 0;
}

} // namespace nogood::tables
