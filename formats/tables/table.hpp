#pragma once

#include "formats/tables/layout.hpp"
#include "formats/tables/likeness.hpp"
#include "formats/tables/value_set.hpp"
#include "model/relation.hpp"

#include <map>

namespace nogood::tables {

/// A fault in a table's file that shows only when the model asks for a cell.
class CellError : public Error {
public:
    using Error::Error;
};

/// Rows of cells under a header, or a bare grid, whose rows and columns are numbered from 1.
///
/// The first column of a table with a header holds the keys of its rows, and the other headings are
/// the keys of its columns. Whatever is wrong with a cell that is asked for is a `CellError`.
class Table {
public:
    /// The sheet and the symbols must outlive it.
    Table(std::string name, const Sheet& sheet, Layout layout, const Symbols& symbols);
    /// A grid of values that are in no file.
    Table(std::string name, const Relation& rows, const Symbols& symbols);
    Table(const Table&) = delete;

    const std::string& name() const { return name_; }
    const Sheet* sheet() const { return sheet_; }
    bool is_grid() const { return layout_.header.empty(); }
    Row header() const { return layout_.header; }
    std::size_t size() const { return layout_.rows.size(); }
    int width() const { return static_cast<int>(layout_.columns.size()); }

    Cell at(std::size_t row, int column) const;
    /// Of a cell that must be an integer or a symbol.
    Value value_at(std::size_t row, int column) const;
    /// "row 4, column 3 ('need') FAULT", at the cell's place.
    CellError error_at(std::size_t row, int column, const std::string& fault) const;
    /// For a cell that is not an integer or a symbol, says why not.
    CellError why_no_value(std::size_t row, int column) const;
    /// `FILE:LINE`, or the row itself if it is in no file.
    std::string row_text(std::size_t row) const;

    /// Case does not matter if only one heading is like it, and `_` then matches a space.
    std::optional<int> find_column(std::string_view heading) const;
    std::vector<std::string> headings() const;
    /// The distinct values of a column, in order.
    const SetPointer& values(int column) const;
    /// Whether more of a column's cells are numbers than are symbols.
    bool is_numeric(int column) const;

    SetPointer row_keys() const;
    const SetPointer& column_keys() const;
    std::optional<std::size_t> row_of(Value key) const;
    std::optional<int> column_of(Value key) const;

    /// All the rows, over the values of the table's own symbols.
    const Relation& relation() const;

private:
    void index_rows() const;
    Cell heading(int column) const;
    CellError repeated_heading(int column) const;

    std::string name_;
    const Sheet* sheet_ = nullptr;
    std::vector<Cell> own_cells_;
    Layout layout_;
    const Symbols& symbols_;

    /// Where a key is first, and where it is again if it is.
    using Positions = std::unordered_map<Value, std::pair<std::size_t, std::optional<std::size_t>>>;
    // Each is made when it is first needed.
    mutable std::map<std::string, std::optional<int>, std::less<>> found_columns_;
    mutable std::vector<SetPointer> values_;
    mutable std::vector<std::optional<bool>> is_numeric_;
    mutable SetPointer column_keys_;
    mutable Positions rows_by_key_;
    mutable Positions columns_by_key_;
    mutable std::optional<Relation> relation_;
};

} // namespace nogood::tables
