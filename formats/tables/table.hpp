#pragma once

#include "formats/tables/layout.hpp"
#include "formats/tables/likeness.hpp"
#include "formats/tables/totals.hpp"
#include "formats/tables/value_set.hpp"
#include "model/relation.hpp"

#include <map>

namespace nogood::tables {

/// A fault in a table's file that shows only when the model asks for a cell.
class CellError : public Error {
public:
    using Error::Error;
};

/// A `column` statement.
struct ColumnRule {
    enum class Mode { text, key };

    /// A heading, or the digits of a number.
    std::string column;
    bool is_numbered = false;
    Mode mode = Mode::text;
    Place place;
};

/// Rows of cells under a header, or a bare grid, whose rows and columns are numbered from 1.
///
/// One column of a table with a header holds the keys of its rows, and the other headings are the
/// keys of its columns. Whatever is wrong with a cell that is asked for is a `CellError`.
class Table {
public:
    /// Stands for the header, where a row is asked for.
    static constexpr std::size_t header_row = SIZE_MAX;

    /// The sheet and the symbols must outlive it. Throws `Error` for a rule that does not fit it.
    Table(std::string name, const Sheet& sheet, Layout layout, Symbols& symbols,
          std::span<const ColumnRule> rules);
    /// A grid of the distinct rows of a relation, which are in no file.
    Table(std::string name, const Relation& rows, const Symbols& symbols);
    Table(const Table&) = delete;

    const std::string& name() const { return name_; }
    const Sheet* sheet() const { return sheet_; }
    const Layout& layout() const { return layout_; }
    bool is_grid() const { return layout_.header.empty(); }
    /// Without a row of totals, which only a look-up reaches. Throws if one is in doubt.
    std::size_t size() const;
    int width() const { return static_cast<int>(layout_.columns.size()); }

    Cell at(std::size_t row, int column) const;
    /// Of a cell that must be an integer or a symbol.
    Value value_at(std::size_t row, int column) const;
    /// The first row that has the value in that column, or `header_row`.
    std::optional<std::size_t> find_row(int column, Value value) const;
    /// "row 4, column 3 ('need') FAULT", at the cell's place.
    CellError error_at(std::size_t row, int column, const std::string& fault) const;
    /// For a cell that is not an integer or a symbol, says why not.
    CellError why_no_value(std::size_t row, int column) const;
    /// `FILE:LINE`, or the row itself if it is in no file.
    std::string row_text(std::size_t row) const;

    /// Case does not matter if only one heading is like it, and `_` then matches a space.
    std::optional<int> find_column(std::string_view heading) const;
    /// Whether `find_column` has found a word, which shows that the header is one.
    bool has_been_named() const { return has_been_named_; }
    /// What a column's number means if no heading is that number.
    std::optional<int> column_at(Value position) const;
    /// Says that there is no such column, and which there are.
    std::string no_column_message(std::string_view heading) const;
    /// The statement that would give the column that mode, such as `'column part.sku text'`.
    std::string rule_text(int column, std::string_view mode) const;
    bool is_text(int column) const { return !texts_.empty() && !texts_[column].empty(); }
    /// The distinct values of a column, in order.
    const SetPointer& values(int column) const;
    /// Whether more of a column's cells are numbers than are symbols.
    bool is_numeric(int column) const;

    int key_column() const { return key_column_; }
    SetPointer row_keys() const;
    const SetPointer& column_keys() const;
    std::optional<std::size_t> row_of(Value key) const;
    std::optional<int> column_of(Value key) const;

    /// All the rows, over the values of the table's own symbols.
    const Relation& relation() const;

    // In twins.cpp. Twins are two cells of a column that spell one word or one number differently.
    bool has_twin(std::size_t row, int column) const { return twins(column).contains(row); }
    /// For a cell that serves as a name. `5` and `5.0` pass if it `may_be_amount` too.
    void refuse_twin(std::size_t row, int column, bool may_be_amount = false) const;
    /// `values`, for a column that serves as names.
    const SetPointer& names(int column) const;

private:
    void apply(std::span<const ColumnRule> rules, Symbols& symbols);
    void index_rows() const;
    Cell heading(int column) const;
    std::vector<std::string> headings() const;
    CellError repeated_heading(int column) const;
    /// For each row whose cell has a twin, the row of one.
    using Twins = std::map<std::size_t, std::size_t>;
    const Twins& twins(int column) const;

    std::string name_;
    const Sheet* sheet_ = nullptr;
    std::vector<Cell> own_cells_;
    Layout layout_;
    const Symbols& symbols_;
    Totals totals_;
    int key_column_ = 0;
    /// For each column that is text, its cells as symbols.
    std::vector<std::vector<Cell>> texts_;

    /// Where a key is first, and where it is again if it is.
    using Positions = std::unordered_map<Value, std::pair<std::size_t, std::optional<std::size_t>>>;
    // Each is made when it is first needed.
    mutable std::map<std::string, std::optional<int>, std::less<>> found_columns_;
    mutable bool has_been_named_ = false;
    mutable std::vector<SetPointer> values_;
    mutable std::vector<std::optional<bool>> is_numeric_;
    mutable std::vector<std::optional<Twins>> twins_;
    mutable SetPointer column_keys_;
    mutable Positions rows_by_key_;
    mutable Positions columns_by_key_;
    mutable std::optional<Relation> relation_;
};

} // namespace nogood::tables
