#pragma once

// The text inside XCSP3's elements: words, `add(x,1)`, `(le,10)` and `{1,2}`.

#include <string>
#include <string_view>
#include <vector>

namespace nogood::xcsp3 {

/// It may stand before a set, and is then the text of that term.
inline constexpr const char* complement_sign = "∁";

struct Term {
    enum class Kind { word, call, tuple, set };

    Kind kind = Kind::word;
    /// The word, the function's name or the opening bracket, within the parsed text.
    std::string_view text;
    std::vector<Term> parts;
};

struct ParsedTerms {
    std::vector<Term> terms;
    /// Where the text stops making sense, and why; null if it never does.
    const char* fault = nullptr;
    std::string complaint;
};

/// Reads terms up to the end of the text. Brackets may nest `max_depth` deep.
ParsedTerms parse_terms(std::string_view text, int max_depth);

} // namespace nogood::xcsp3
