#include "formats/tables/table_file.hpp"

#include "formats/names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::tables {

TableFile::TableFile(std::string name, SourcePointer source, Symbols& symbols)
    : name_(std::move(name)), symbols_(symbols), sheet_(std::move(source), symbols) {}

void TableFile::add_rule(const ColumnRule& rule) {
    if (std::ranges::any_of(rules_, [&](const ColumnRule& known) {
            return known.column == rule.column && known.mode == rule.mode;
        }))
        return;
    if (headed_ || !grids_.empty())
        throw Error("this table has been used already, so it is too late to say how to read it; "
                    "put this statement before that use, or in the model's file",
                    rule.place);
    std::vector<ColumnRule> rules = rules_;
    rules.push_back(rule);
    // A column that goes by its number may be one of a grid, so it is checked only on use.
    if (!rule.is_numbered)
        const Table trial(name_, sheet_, checked_layout(rules, {}), symbols_, rules);
    rules_ = std::move(rules);
}

Layout TableFile::checked_layout(std::span<const ColumnRule> rules,
                                 std::string_view heading) const {
    const auto named = std::ranges::find(rules, false, &ColumnRule::is_numbered);
    Layout layout = headed_layout(sheet_, symbols_, named != rules.end() ? named->column : heading);
    if (std::ranges::count(layout.header, Cell::Kind::symbol, &Cell::kind) == 0 &&
        !layout.header[layout.columns.front()].is_empty())
        throw Error(fmt::format("this row holds numbers where a header would name the columns; "
                                "write grid({}) for a table that has no header{}",
                                quote_name(name_),
                                layout.title.empty()
                                    ? ""
                                    : ", or put a cell that holds the separator in double quotes"),
                    sheet_.place_of(layout.header.front()));
    return layout;
}

const Table& TableFile::with_header(std::string_view heading) {
    if (!headed_)
        headed_.emplace(name_, sheet_, checked_layout(rules_, heading), symbols_, rules_);
    return *headed_;
}

const Table& TableFile::as_grid(std::optional<GridSize> size) {
    if (const auto known = grids_.find(size); known != grids_.end())
        return known->second;
    return grids_
        .try_emplace(size, name_, sheet_, grid_layout(sheet_, symbols_, size), symbols_, rules_)
        .first->second;
}

void TableFile::list_tables(std::vector<const Table*>& tables) const {
    if (headed_)
        tables.push_back(&*headed_);
    for (const auto& [size, grid] : grids_)
        tables.push_back(&grid);
}

} // namespace nogood::tables
