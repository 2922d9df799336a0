#pragma once

#include "formats/xcsp3/symbol_codes.hpp"

namespace nogood {

struct Instantiation {
    /// Spelled as after a `v`.
    std::string items;
    std::optional<std::string> cost;
};

/// The lists of an XCSP3 `<instantiation>` may be compact, as in `x[][2..4]` and `0x66`, and `*` is
/// no value. Throws `Error`, with no place.
Instantiation read_instantiation(std::span<const std::string_view> lines, const Problem& problem,
                                 const xcsp3::InstanceNotes& instance);

/// Splits at the blanks outside double quotes.
std::vector<std::string_view> quoted_words(std::string_view text);

} // namespace nogood
