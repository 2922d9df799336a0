#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace nogood {

/// Whether it is an accent that belongs to the character before it.
constexpr bool is_separate_accent(char32_t code) {
    return code >= 0x300 && code < 0x370;
}

/// The word as a crossword spells it: in lower case, with Latin letters stripped of their accents
/// and ligatures written out. Nothing if it holds anything but letters.
std::optional<std::string> plain_letters(std::string_view word);

} // namespace nogood
