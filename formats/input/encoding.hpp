#pragma once

#include "model/error.hpp"

namespace nogood {

struct Utf8Lines {
    std::string text;
    bool is_ascii = false;
    /// The encoding that it was converted from, if that is only uchardet's guess.
    std::string guess;
};

/// Converts text to UTF-8 and ends every line with '\n'. Text that is not UTF-8 already is in the
/// encoding that its XML declaration names, or else the one that uchardet names.
///
/// Throws `Error`, with no place, as `recoded` does. NUL bytes are left in.
Utf8Lines to_utf8_lines(std::string bytes);

/// A byte that cannot be converted becomes the replacement character, or `?` outside UTF-8. Throws
/// `Error` for an encoding that the system lacks, and for damaged UTF-16 and UTF-32.
std::string recoded(std::string_view bytes, const std::string& from,
                    const std::string& to = "UTF-8");

/// Removes the first line, with its '\n', and returns it.
inline std::string_view take_line(std::string_view& lines) {
    const std::string_view line = lines.substr(0, lines.find('\n') + 1);
    lines.remove_prefix(line.size());
    return line;
}

} // namespace nogood
