#pragma once

// Words in a table that are spelled differently, but that a person reads as the same.

#include <string>
#include <string_view>

namespace nogood::tables {

/// Whether two headings differ at most in case, in full-width letters, in typographic dashes and
/// apostrophes, and in `_` or more spaces for a space.
bool is_like_heading(std::string_view a, std::string_view b);

/// Equal for two words that are alike as headings are, or would be without a full stop at the end.
std::string likeness_key(std::string_view word);

} // namespace nogood::tables
