#pragma once

#include "model/error.hpp"

namespace nogood {

/// The most bytes that one input may have, packed or unpacked.
inline constexpr std::size_t max_input_size = std::size_t{2} << 30;

/// Reads a file, or standard input for "-", and passes it through `decode_source`.
SourcePointer read_source(const std::string& path);

/// The one place where bytes become text: unpacks gzip, xz and lzma, converts to UTF-8, and ends
/// every line with '\n'. No-break spaces become spaces and, outside double quotes, typographic
/// dashes and quotes become plain ones. The text holds no NUL.
SourcePointer decode_source(std::string name, std::string bytes, int first_line = 1);

} // namespace nogood
