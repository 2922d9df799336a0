#include "formats/families/letters.hpp"

#include "grammars/spelling.hpp"

#include <locale>

namespace nogood {
namespace {

// The base letter of each character from U+00C0 and from U+1E00 on, or a dot if it has none.
constexpr std::string_view latin_bases =
    "aaaaaa.ceeeeiiii.nooooo.ouuuuy..aaaaaa.ceeeeiiii.nooooo.ouuuuy.y"
    "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiii..jjkk.lllllll"
    "lllnnnnnn...oooooo..rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzz."
    "................................oo.............uu..............."
    ".............aaiioouuuuuuuuuu.aaaa....ggkkoooo..j...gg..nnaa..oo"
    "aaaaeeeeiiiioooorrrruuuusstt..hh......aaeeooooooooyy............";
constexpr std::string_view additional_latin_bases =
    "aabbbbbbccddddddddddeeeeeeeeeeffgghhhhhhhhhhiiiikkkkkkllllllllmm"
    "mmmmnnnnnnnnoooooooopppprrrrrrrrssssssssssttttttttuuuuuuuuuuvvvv"
    "wwwwwwwwwwxxxxyyzzzzzzhtwy......aaaaaaaaaaaaaaaaaaaaaaaaeeeeeeee"
    "eeeeeeeeiiiioooooooooooooooooooooooouuuuuuuuuuuuuuyyyyyyyy......";

std::string_view latin_spelling(char32_t small) {
    switch (small) {
    case U'ß':
        return "ss";
    case U'æ':
        return "ae";
    case U'œ':
        return "oe";
    case U'ĳ':
        return "ij";
    default:
        break;
    }
    const std::string_view bases = small < 0x1E00 ? latin_bases : additional_latin_bases;
    const std::size_t offset = small - (small < 0x1E00 ? 0xC0 : 0x1E00);
    return offset < bases.size() && bases[offset] != '.' ? bases.substr(offset, 1) : "";
}

void append_character(std::string& text, char32_t code) {
    const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>((trailing == 0 ? 0 : 0xFF80 >> trailing) | code >> 6 * trailing);
    for (int left = trailing - 1; left >= 0; --left)
        text += static_cast<char>(0x80 | (code >> 6 * left & 0x3F));
}

/// The user's own locale must not change the output. Loaded only for a text that needs it.
const std::locale& locale_for(char32_t code) {
    if (code < 0x80)
        return std::locale::classic();
    static const std::locale unicode("C.UTF-8");
    return unicode;
}

} // namespace

std::optional<std::string> plain_letters(std::string_view word) {
    std::string letters;
    while (!word.empty()) {
        const auto [code, length] = syntax::first_character(word);
        word.remove_prefix(length);
        if (is_separate_accent(code) && !letters.empty() && (letters.back() & 0x80) == 0)
            continue;
        const auto character = static_cast<wchar_t>(code);
        if (length == 0 || !std::isalpha(character, locale_for(code)))
            return std::nullopt;
        const auto small = static_cast<char32_t>(std::tolower(character, locale_for(code)));
        if (const std::string_view spelling = latin_spelling(small); !spelling.empty())
            letters += spelling;
        else
            append_character(letters, small);
    }
    return letters;
}

} // namespace nogood
