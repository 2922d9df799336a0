#pragma once

// What a name looks like. The grammars and the writers share this, so they cannot disagree.

#include "grammars/unicode.hpp"

namespace nogood::syntax {

/// How many ASCII digits `text` starts with.
std::size_t leading_digits(std::string_view text);
/// The length of the letters, digits and `_` at the start of `text`.
std::size_t word_length(std::string_view text);
/// The length of the name at the start of `text`, or 0: a plain one with its indices, or one in
/// double quotes that close on the same line.
std::size_t name_length(std::string_view text);
bool is_plain_name(std::string_view text);

/// `name` in double quotes, with escapes for what would not survive being saved and read.
std::string in_quotes(std::string_view name);
/// The name that a spelling, plain or in quotes, stands for.
std::string name_of(std::string_view spelling);

/// Keywords, given in lower case, may be written in any case.
bool is_keyword(std::string_view word, std::string_view keyword);

/// `text` in single quotes for a message: cut if it is long, and without control characters.
std::string cited(std::string_view text);

} // namespace nogood::syntax
