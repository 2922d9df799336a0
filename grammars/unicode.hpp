#pragma once

// Characters of UTF-8 text, and what Unicode says about them.

#include <cstddef>
#include <string>
#include <string_view>

namespace nogood::syntax {

struct Character {
    char32_t code = 0;
    /// In bytes; 0 if the text is empty or does not start with well-formed UTF-8.
    std::size_t length = 0;
};

/// Stands for a character that was lost in decoding.
inline constexpr char32_t replacement_character = U'\uFFFD';

Character first_character(std::string_view text);
void append_character(std::string& text, char32_t code);

bool is_ascii(std::string_view bytes);
bool is_utf8(std::string_view bytes);

/// Normalisation form C, in which a letter and its accent are one character wherever they can be.
std::string composed(std::string_view utf8);
/// The first character of a character's decomposition: `e` for `é`.
char32_t base_character(char32_t code);
char32_t lower_case(char32_t code);
/// The ASCII character that a full-width one stands for; any other as it is.
char32_t narrow_form(char32_t code);

constexpr bool is_ascii_letter(char32_t code) {
    return (code | 0x20) >= 'a' && (code | 0x20) <= 'z';
}
constexpr bool is_ascii_digit(char32_t code) {
    return code >= '0' && code <= '9';
}
constexpr bool is_ascii_word_character(char32_t code) {
    return is_ascii_letter(code) || is_ascii_digit(code) || code == '_';
}

/// How many columns of a terminal the text takes.
std::size_t display_width(std::string_view utf8);

bool is_letter(char32_t code);
/// An accent or a vowel sign, which belongs to the character before it.
bool is_mark(char32_t code);
bool is_numeral(char32_t code);
bool is_control(char32_t code);
/// Characters that look like a space, and ones that look like nothing at all.
bool is_unusual_space(char32_t code);
bool is_invisible(char32_t code);

} // namespace nogood::syntax
