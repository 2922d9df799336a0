#pragma once

#include "model/error.hpp"

namespace nogood {

/// Text as people save and paste it, in the one form that the readers know: see `decode_source`.
/// Throws `Error`, with no place, for UTF-16 or UTF-32 that is damaged. NUL bytes are left in.
std::string to_plain_text(std::string bytes);

} // namespace nogood
