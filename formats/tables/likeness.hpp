#pragma once

// Words in a table that are spelled differently, but that a person reads as the same.

#include <string>
#include <string_view>

namespace nogood::tables {

/// Whether two headings differ at most in case, in full-width letters, and in `_` for a space.
bool is_like_heading(std::string_view a, std::string_view b);

/// As for headings, but a full stop at the end does not count either.
bool is_like_word(std::string_view a, std::string_view b);
/// Equal for two words just if `is_like_word` holds of them.
std::u32string likeness_key(std::string_view word);

} // namespace nogood::tables
