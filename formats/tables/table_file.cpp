#include "formats/tables/table_file.hpp"

#include "formats/names.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::tables {
namespace {

bool remove_extension(std::string_view& name, std::initializer_list<std::string_view> extensions) {
    const std::string_view last = name.substr(std::min(name.rfind('.'), name.size()));
    const bool is_listed = std::ranges::any_of(extensions, [&](std::string_view extension) {
        return syntax::is_keyword(last, extension);
    });
    name.remove_suffix(is_listed ? last.size() : 0);
    return is_listed;
}

} // namespace

TableFile::TableFile(std::string name, SourcePointer source, Symbols& symbols)
    : name_(std::move(name)), symbols_(symbols), sheet_(std::move(source), symbols) {}

const Table& TableFile::with_header(const WarningHandler& warn, std::string_view heading) {
    if (headed_)
        return *headed_;
    Layout layout = headed_layout(sheet_);
    if (layout.columns.size() == 1 && !heading.empty())
        layout = headed_layout(sheet_, [&](const Cell& cell) {
            return cell.kind == Cell::Kind::symbol &&
                   is_like_heading(symbols_.name(cell.value), heading);
        });
    if (std::ranges::none_of(layout.header,
                             [](const Cell& cell) { return cell.kind == Cell::Kind::symbol; }) &&
        !layout.header[layout.columns.front()].is_empty())
        throw Error(fmt::format("this row holds numbers where a header would name the columns; "
                                "write grid({}) for a table that has no header",
                                quote_name(name_)),
                    sheet_.place_of(layout.header.front()));
    headed_.emplace(name_, sheet_, std::move(layout), symbols_);
    warn_of_totals(*headed_, warn);
    return *headed_;
}

void TableFile::warn_of_totals(const Table& table, const WarningHandler& warn) const {
    if (!warn || table.size() < 2)
        return;
    const Cell key = table.at(table.size() - 1, 0);
    bool is_total = key.is_empty() && !table.at(table.size() - 2, 0).is_empty();
    for (const char* word : {"total", "total:", "totals", "grand total", "sum"})
        is_total |=
            key.kind == Cell::Kind::symbol && syntax::is_keyword(symbols_.name(key.value), word);
    if (is_total)
        warn("this looks like a row of totals, but is read as data like any other",
             sheet_.place_of(key));
}

const Table& TableFile::by_position(const WarningHandler& warn) {
    const Table& table = with_header(warn);
    if (std::exchange(is_checked_for_positions_, true) || !warn)
        return table;
    for (const Cell& heading : table.header())
        for (std::size_t row = 0; heading.is_value() && row < table.size(); ++row)
            for (int column = 0; column < table.width(); ++column)
                if (table.at(row, column).is_value() &&
                    table.at(row, column).value == heading.value) {
                    warn(fmt::format("this row is read as the header, but {} is also in the rows "
                                     "below; write grid({}) for a table that has no header",
                                     syntax::cited(symbols_.text(heading.value)),
                                     quote_name(name_)),
                         sheet_.place_of(heading));
                    return table;
                }
    return table;
}

const Table& TableFile::as_grid(std::optional<GridSize> size) {
    if (const auto known = grids_.find(size); known != grids_.end())
        return known->second;
    return grids_.try_emplace(size, name_, sheet_, grid_layout(sheet_, symbols_, size), symbols_)
        .first->second;
}

std::optional<std::string> table_name_of(std::string_view path) {
    std::string_view name = path.substr(path.rfind('/') + 1);
    remove_extension(name, {".gz", ".xz", ".lzma"});
    if (!remove_extension(name, {".csv", ".tsv"}))
        return std::nullopt;
    return syntax::is_utf8(name) ? syntax::composed(name) : std::string(name);
}

} // namespace nogood::tables
