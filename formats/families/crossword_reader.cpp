#include "formats/families/crossword_reader.hpp"

#include "formats/families/letters.hpp"
#include "formats/input/encoding.hpp"
#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"
#include "support/sort_unique.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood {
namespace {

using Fields = std::vector<std::string_view>;

std::string_view without_spaces(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    return text.substr(0, text.find_last_not_of(" \n") + 1);
}

Fields fields_of(std::string_view line, std::string_view separators) {
    Fields fields;
    for (std::size_t start = 0, end = 0; end != std::string_view::npos; start = end + 1) {
        end = line.find_first_of(separators, start);
        fields.push_back(without_spaces(line.substr(start, end - start)));
    }
    return fields;
}

/// Leaves off hunspell's flags, as in `cat/S`, and a score, as in `cat 50`.
std::optional<std::string> word_of_entry(std::string_view entry) {
    if (entry.size() > 1 && entry.front() == '"' && entry.back() == '"')
        entry = entry.substr(1, entry.size() - 2);
    entry = entry.substr(0, entry.find('/'));
    if (const std::size_t space = entry.find_last_not_of("0123456789.");
        space != std::string_view::npos && entry[space] == ' ')
        entry = without_spaces(entry.substr(0, space));
    return entry.empty() ? std::nullopt : plain_letters(entry);
}

bool is_open_mark(std::string_view mark) {
    return mark == "." || mark == "_" || mark == "-" || mark == "?";
}

std::vector<Fields> rows_between_blanks(const SourcePointer& source) {
    std::vector<Fields> rows;
    for (LineScanner scanner(source); scanner.next_line();)
        for (Fields& row = rows.emplace_back(); !scanner.at_line_end();)
            for (std::string_view marks = scanner.word(); !marks.empty();) {
                row.push_back(marks.substr(0, syntax::first_character(marks).length));
                marks.remove_prefix(row.back().size());
            }
    return rows;
}

/// The cells of a grid that is pasted from a spreadsheet. Nothing if its tabs are only spacing.
std::optional<std::vector<Fields>> rows_between_tabs(const SourcePointer& source) {
    std::vector<Fields> rows;
    bool has_open_mark = false;
    bool has_empty_cell = false;
    for (std::string_view lines = source->text(); !lines.empty();)
        if (const std::string_view line = take_line(lines); !without_spaces(line).empty())
            for (const std::string_view cell : rows.emplace_back(fields_of(line, "\t"))) {
                if (cell.size() > syntax::first_character(cell).length)
                    return std::nullopt;
                has_open_mark |= is_open_mark(cell);
                has_empty_cell |= cell.empty();
            }
    if (!has_open_mark)
        return has_empty_cell ? std::optional(rows) : std::nullopt;
    // Spacing is the same in every row, or else gives the rows different numbers of tabs.
    const auto is_empty = [](std::string_view cell) { return cell.empty(); };
    if (std::ranges::all_of(rows, [&](const Fields& row) { return row.size() == rows[0].size(); }))
        for (const Fields& row : rows)
            if (!std::ranges::equal(row, rows[0], {}, is_empty, is_empty))
                throw Error("some open cells are marked and some are empty between tabs; write "
                            "every open cell as '.'",
                            LineScanner(source).place_of(row.front()));
    return std::nullopt;
}

std::string grid_cell(std::string_view mark, const LineScanner& scanner) {
    if (mark == "#" || mark == "*")
        return "#";
    if (mark.empty() || is_open_mark(mark))
        return ".";
    const auto letter = plain_letters(mark);
    if (!letter || syntax::first_character(*letter).length != letter->size())
        throw Error(fmt::format("expected '.' for an open cell, '#' for a block, or one letter, "
                                "found {}",
                                syntax::cited(mark)),
                    scanner.place_of(mark));
    return *letter;
}

} // namespace

std::vector<std::string> read_word_list(const SourcePointer& source) {
    std::vector<std::string> words;
    Fields lost;
    LineScanner scanner(source);
    while (scanner.next_line()) {
        const Fields fields = fields_of(scanner.rest(), ";,\t");
        if (auto word = word_of_entry(fields.front()))
            words.push_back(std::move(*word));
        else
            lost.push_back(fields.front());
        for (const std::string_view field : std::span(fields).subspan(1))
            if (word_of_entry(field))
                lost.push_back(field);
    }
    if (words.empty())
        throw Error("expected a list of words, one a line, but no line is just letters", {source});
    if (lost.size() > words.size())
        throw Error(fmt::format("{} of {} entries would be left out, such as this one; a list has "
                                "one word a line, of letters only",
                                lost.size(), lost.size() + words.size()),
                    scanner.place_of(lost.front()));
    sort_unique(words);
    return words;
}

std::vector<std::string> read_grid(const SourcePointer& source) {
    const LineScanner scanner(source);
    const std::vector<Fields> marks =
        rows_between_tabs(source).value_or(rows_between_blanks(source));
    std::vector<std::string> rows;
    for (const Fields& cells : marks) {
        std::string& row = rows.emplace_back();
        for (const std::string_view mark : cells)
            row += grid_cell(mark, scanner);
        if (cells.size() != marks.front().size())
            throw Error(fmt::format("this row has {} cells, but the first has {}; write an open "
                                    "cell as '.'",
                                    cells.size(), marks.front().size()),
                        scanner.place_of(cells.front()));
    }
    if (rows.empty())
        throw Error("expected a grid: rows of '.' for an open cell and '#' for a block", {source});
    return rows;
}

} // namespace nogood
