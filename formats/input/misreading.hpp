#pragma once

// A few accents are too little for uchardet to go by, and it may take `José` for `Josť`. Such a
// name would silently fail to match the same name in another file.

#include "model/error.hpp"

namespace nogood {

/// For text whose encoding is a guess. A word that no language would spell so, such as `Micha³`,
/// becomes the replacement character.
std::string with_garbled_words_lost(std::string_view text);

/// Throws `Error` if the encoding of either text is a guess, and one of its words, which the other
/// text lacks, would be in the other text if the guess had been another.
void refuse_misreadings(const SourcePointer& one, const SourcePointer& another);

} // namespace nogood
