#include "formats/families/crossword_reader.hpp"

#include "formats/families/letters.hpp"
#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood {
namespace {

std::string_view word_of_entry(std::string_view entry) {
    entry = entry.substr(0, entry.find_first_of(";,\t"));
    entry = entry.substr(0, entry.find_last_not_of(' ') + 1);
    const bool is_quoted = entry.size() > 1 && entry.front() == '"' && entry.back() == '"';
    return is_quoted ? entry.substr(1, entry.size() - 2) : entry;
}

std::string grid_cell(std::string_view mark, const LineScanner& scanner) {
    if (mark == "#" || mark == "*")
        return "#";
    if (mark == "." || mark == "_" || mark == "-" || mark == "?")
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
    for (LineScanner scanner(source); scanner.next_line();)
        if (auto word = plain_letters(word_of_entry(scanner.rest())); word && !word->empty())
            words.push_back(std::move(*word));
    if (words.empty())
        throw Error("expected a list of words, one a line, but no line is just letters", {source});
    std::ranges::sort(words);
    words.erase(std::unique(words.begin(), words.end()), words.end());
    return words;
}

std::vector<std::string> read_grid(const SourcePointer& source) {
    std::vector<std::string> rows;
    std::size_t first_width = 0;
    for (LineScanner scanner(source); scanner.next_line();) {
        const Place start = scanner.place();
        std::string& row = rows.emplace_back();
        std::size_t width = 0;
        while (!scanner.at_line_end())
            for (std::string_view marks = scanner.word(); !marks.empty(); ++width) {
                const std::string_view mark =
                    marks.substr(0, syntax::first_character(marks).length);
                row += grid_cell(mark, scanner);
                marks.remove_prefix(mark.size());
            }
        if (rows.size() == 1)
            first_width = width;
        if (width != first_width)
            throw Error(fmt::format("this row has {} cells, but the first has {}; write an open "
                                    "cell as '.'",
                                    width, first_width),
                        start);
    }
    if (rows.empty())
        throw Error("expected a grid: rows of '.' for an open cell and '#' for a block", {source});
    return rows;
}

} // namespace nogood
