#include "formats/tables/separator.hpp"

#include "formats/tables/cell_scanner.hpp"
#include "formats/tables/table_name.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::tables {
namespace {

constexpr std::string_view candidates = "\t;,";

/// How the first rows of a file look if they are split at one sign.
struct Reading {
    char sign = ',';
    bool splits = false;
    /// Cells with misplaced quotes, or with another sign that has no reason to be there.
    int oddities = 0;
};

/// A comma in a number has a reason, and so has a sign before a space, as in a sentence.
bool has_stray_sign(std::string_view cell) {
    const bool is_number = cell.find_first_not_of("0123456789,.+-% ") == std::string_view::npos &&
                           std::ranges::count(cell, ',') == 1 &&
                           syntax::leading_digits(cell.substr(cell.find(',') + 1)) > 0;
    for (std::size_t at = 0; !is_number && at < cell.size(); ++at)
        if (cell[at] == '\t' ||
            ((cell[at] == ',' || cell[at] == ';') && !cell.substr(at + 1).starts_with(' ')))
            return true;
    return false;
}

Reading reading_with(char sign, std::string_view text) {
    constexpr int rows_sampled = 1000;
    Reading reading{sign};
    CellScanner scanner(text, sign);
    for (int row = 0; row < rows_sampled && scanner.seek_row(); ++row) {
        int cells = 0;
        int oddities = 0;
        bool is_remark = false;
        bool has_sign = false;
        scanner.scan_row([&](const CellScanner::Piece& cell) {
            is_remark |= ++cells == 1 && cell.text.starts_with("# ");
            if (cell.is_quoted)
                return;
            has_sign |= cell.text.find_first_of(candidates) != std::string_view::npos;
            oddities += cell.fault != nullptr || has_stray_sign(cell.text) ? 1 : 0;
        });
        if (is_remark)
            continue;
        reading.splits |= cells > 1;
        // Above the first row that splits, a sentence is a title. Below, it is a row that did not.
        reading.oddities += std::max(oddities, cells == 1 && has_sign && reading.splits ? 1 : 0);
    }
    return reading;
}

const char* plural_of(char sign) {
    return sign == ',' ? "commas" : sign == ';' ? "semicolons" : "tabs";
}

} // namespace

Separator find_separator(const SourcePointer& source) {
    const std::string_view text = source->text();
    const std::string_view first_line = text.substr(0, text.find('\n'));
    if (first_line.size() == 5 && syntax::is_keyword(first_line.substr(0, 4), "sep="))
        return {first_line[4], first_line.size() + 1};
    // A file of commas may have the wrong name, and then its header shows that.
    if (is_named_tsv(source->name()) &&
        (text.find('\t') != std::string_view::npos || !has_stray_sign(first_line)))
        return {'\t'};

    std::vector<Reading> readings;
    for (const char sign : candidates)
        if (const Reading reading = reading_with(sign, text); reading.splits)
            readings.push_back(reading);
    std::ranges::stable_sort(readings, {}, &Reading::oddities);
    if (readings.size() > 1 && readings[0].oddities == readings[1].oddities)
        throw Error(fmt::format("the cells of this table could be parted by {} or by {}; say which "
                                "in a first line such as sep={}",
                                plural_of(readings[0].sign), plural_of(readings[1].sign),
                                readings[1].sign),
                    {source});
    return {readings.empty() ? ',' : readings[0].sign};
}

} // namespace nogood::tables
