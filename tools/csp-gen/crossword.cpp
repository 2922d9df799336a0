#include "generate/crossword.hpp"
#include "common/tool.hpp"
#include "family.hpp"
#include "formats/families/crossword_reader.hpp"
#include "formats/input/source.hpp"
#include "generate/size_limit.hpp"

namespace nogood {
namespace {

CrosswordGrid grid_of_size(const std::string& size) {
    const std::size_t cross = size.find_first_of("xX");
    if (cross == std::string::npos)
        throw Error("'" + size + "' is not a height and a width, such as 5x6");
    const auto side = [](const std::string& text) {
        return static_cast<int>(CommandLine::parse_integer(text, 1, max_generated_items));
    };
    const int height = side(size.substr(0, cross));
    return open_grid(height, side(size.substr(cross + 1)));
}

Problem make_crossword(Request& request) {
    std::optional<std::string> words_file;
    std::optional<std::string> grid_file;
    std::optional<CrosswordGrid> grid;
    bool distinct = false;
    request.text("words", "FILE", words_file, "a word list, one word a line");
    request.text("grid", "FILE", grid_file, "rows of '.' (open), '#' (block) and given letters");
    request.option(
        "size", "HxW", [&](const std::string& size) { grid = grid_of_size(size); },
        "an open rectangle, instead of a grid");
    request.flag("distinct", distinct, "use no word twice");
    request.read();
    if (grid.has_value() == grid_file.has_value())
        request.refuse("needs either --grid or --size");
    const auto words = read_word_list(read_source(request.need(words_file, "words")));
    return crossword_problem(grid ? *grid : read_grid(read_source(*grid_file)), words, distinct);
}

const Registration crossword({.name = "crossword",
                              .summary = "filling a grid with words from a list",
                              .usages = {"--words FILE --grid FILE [--distinct]",
                                         "--words FILE --size HxW [--distinct]"},
                              .example = "--size 5x6 --words /usr/share/dict/words | csp-solve",
                              .make = make_crossword});

} // namespace
} // namespace nogood
