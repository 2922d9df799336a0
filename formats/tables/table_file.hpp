#pragma once

#include "formats/tables/table.hpp"
#include "formats/tables/table_name.hpp"

namespace nogood::tables {

/// A table's file. Whether it has a header is for the model to say, so it is laid out on first use.
class TableFile {
public:
    /// The symbols must outlive it.
    TableFile(std::string name, SourcePointer source, Symbols& symbols);

    /// A rule that it has already is passed over. Throws `Error` for one that fits no column, and
    /// for one that comes after the table's first use.
    void add_rule(const ColumnRule& rule);

    /// `heading` is the column that is wanted of it, if one is.
    const Table& with_header(std::string_view heading = {});
    const Table& as_grid(std::optional<GridSize> size);
    /// Appends the tables that have been made of it.
    void list_tables(std::vector<const Table*>& tables) const;

private:
    Layout checked_layout(std::span<const ColumnRule> rules, std::string_view heading) const;

    std::string name_;
    Symbols& symbols_;
    Sheet sheet_;
    std::vector<ColumnRule> rules_;
    std::optional<Table> headed_;
    std::map<std::optional<GridSize>, Table> grids_;
};

} // namespace nogood::tables
