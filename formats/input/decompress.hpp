#pragma once

#include "model/error.hpp"

namespace nogood {

/// The content of a gzip, xz or lzma archive; any other bytes are returned as they are. Throws
/// `Error`, with no place, for an archive that is cut short, damaged or over `limit` bytes inside.
std::string decompress(std::string bytes, std::size_t limit);

} // namespace nogood
