#pragma once

#include "formats/read_problem.hpp"
#include "formats/tables/table.hpp"

namespace nogood::tables {

/// A table's file. Whether it has a header is for the model to say, so it is laid out on first use.
/// A form that is readable but likely a slip draws a warning, once.
class TableFile {
public:
    /// The symbols must outlive it.
    TableFile(std::string name, SourcePointer source, Symbols& symbols);

    /// `heading` is the column that is wanted of it, if one is.
    const Table& with_header(const WarningHandler& warn, std::string_view heading = {});
    /// For a use that names no column, and so would not notice that the header is missing.
    const Table& by_position(const WarningHandler& warn);
    const Table& as_grid(std::optional<GridSize> size);

private:
    void warn_of_totals(const Table& table, const WarningHandler& warn) const;

    std::string name_;
    const Symbols& symbols_;
    Sheet sheet_;
    std::optional<Table> headed_;
    bool is_checked_for_positions_ = false;
    std::map<std::optional<GridSize>, Table> grids_;
};

/// The relation that a path such as `data/demand.csv` or `staff.TSV.gz` stands for, if it is a
/// table's.
std::optional<std::string> table_name_of(std::string_view path);

} // namespace nogood::tables
