#include "formats/families/letters.hpp"

#include "grammars/unicode.hpp"

#include <array>

namespace nogood {
namespace {

/// The Latin letters that Unicode does not take apart into a plain one and an accent.
constexpr std::array<std::pair<char32_t, std::string_view>, 11> whole_letters{{{U'ß', "ss"},
                                                                               {U'æ', "ae"},
                                                                               {U'œ', "oe"},
                                                                               {U'ĳ', "ij"},
                                                                               {U'ø', "o"},
                                                                               {U'đ', "d"},
                                                                               {U'ħ', "h"},
                                                                               {U'ı', "i"},
                                                                               {U'ł', "l"},
                                                                               {U'ŀ', "l"},
                                                                               {U'ŧ', "t"}}};

void append_plain_letter(std::string& letters, char32_t code) {
    const char32_t small = syntax::lower_case(code);
    const char32_t base = syntax::base_character(small);
    for (const auto& [letter, spelling] : whole_letters)
        if (letter == base) {
            letters += spelling;
            return;
        }
    syntax::append_character(letters, syntax::is_ascii_letter(base) ? base : small);
}

} // namespace

std::optional<std::string> plain_letters(std::string_view word) {
    std::string letters;
    while (!word.empty()) {
        const auto [code, length] = syntax::first_character(word);
        word.remove_prefix(length);
        if (syntax::is_ascii_letter(code))
            letters += static_cast<char>(code | 0x20);
        else if (syntax::is_letter(code))
            append_plain_letter(letters, code);
        else if (!syntax::is_mark(code) || letters.empty())
            return std::nullopt;
        else if (!syntax::is_ascii_letter(letters.back()))
            syntax::append_character(letters, code);
    }
    return letters;
}

} // namespace nogood
