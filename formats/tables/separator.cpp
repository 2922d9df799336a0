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
    int split_rows = 0;
    /// Rows that it does not split though they have another sign. Titles do not count.
    int holes = 0;
    /// Holes, and cells with misplaced quotes or with a sign that has no reason to be there.
    int oddities = 0;

    /// A title may have a sign that the table lacks, so more split rows do not always decide.
    bool beats(const Reading& other) const {
        if (oddities == other.oddities)
            return split_rows > other.split_rows;
        return oddities < other.oddities && (split_rows >= other.split_rows || holes < other.holes);
    }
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
        const int holes = cells == 1 && has_sign && reading.split_rows > 0 ? 1 : 0;
        reading.split_rows += cells > 1 ? 1 : 0;
        reading.holes += holes;
        reading.oddities += std::max(oddities, holes);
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
        if (const Reading reading = reading_with(sign, text); reading.split_rows > 0)
            readings.push_back(reading);
    if (readings.empty())
        return {','};
    const Reading best = std::ranges::min(readings, {}, [](const Reading& reading) {
        return std::pair(reading.oddities, -reading.split_rows);
    });
    for (const Reading& rival : readings)
        if (rival.sign != best.sign && !best.beats(rival))
            throw Error(fmt::format("the cells of this table could be parted by {} or by {}; say "
                                    "which in a first line such as sep={}",
                                    plural_of(best.sign), plural_of(rival.sign), rival.sign),
                        {source});
    return {best.sign};
}

} // namespace nogood::tables
