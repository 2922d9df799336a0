#pragma once

#include "model/error.hpp"

namespace nogood {

struct Utf8Lines {
    std::string text;
    bool is_ascii = false;
};

/// Converts text to UTF-8 and ends every line with '\n'. Its encoding is the one that a byte-order
/// mark or an XML declaration names. Without either, a line that is not UTF-8 is Windows-1252.
///
/// A byte that would be only a guess becomes the replacement character. Throws `Error`, with no
/// place, for text that is not in the encoding that it names. NUL bytes are left in.
Utf8Lines to_utf8_lines(std::string bytes);

/// Removes the first line, with its '\n', and returns it.
inline std::string_view take_line(std::string_view& lines) {
    const std::string_view line = lines.substr(0, lines.find('\n') + 1);
    lines.remove_prefix(line.size());
    return line;
}

} // namespace nogood
