#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace nogood {

/// The word as a crossword spells it: in lower case, with Latin letters stripped of their accents
/// and ligatures written out. Nothing if it holds anything but letters.
std::optional<std::string> plain_letters(std::string_view word);

} // namespace nogood
