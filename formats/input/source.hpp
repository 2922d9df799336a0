#pragma once

#include "model/error.hpp"

namespace nogood {

/// The most bytes that one input may have, packed or unpacked.
inline constexpr std::size_t max_input_size = std::size_t{2} << 30;

/// A table has no comments, and its dashes and quotes are data.
enum class TextKind { statements, table };

/// Reads a file, or standard input for "-", and passes it through `decode_source`.
SourcePointer read_source(const std::string& path, TextKind kind = TextKind::statements);

/// The one place where bytes become text: `decompress`, `to_utf8_lines`, then
/// `without_typography`. Throws `Error` for a NUL, and for a character that cannot be decoded
/// outside a comment.
SourcePointer decode_source(std::string name, std::string bytes, int first_line = 1,
                            TextKind kind = TextKind::statements);

} // namespace nogood
