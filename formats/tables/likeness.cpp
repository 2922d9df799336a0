#include "formats/tables/likeness.hpp"

#include "grammars/spelling.hpp"

#include <algorithm>

namespace nogood::tables {
namespace {

char32_t plain_character(char32_t code) {
    if (code < 0x80)
        return syntax::is_ascii_letter(code) ? code | 0x20 : code == '_' ? U' ' : code;
    if (code >= U'‐' && code <= U'—')
        return '-';
    return code == U'’' ? U'\'' : syntax::lower_case(syntax::narrow_form(code));
}

std::string plain_spelling(std::string_view word) {
    std::string plain;
    while (!word.empty()) {
        const auto [code, length] = syntax::first_character(word);
        if (code != ' ' || !plain.ends_with(' '))
            syntax::append_character(plain, plain_character(code));
        word.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return plain;
}

} // namespace

bool is_like_heading(std::string_view a, std::string_view b) {
    return plain_spelling(a) == plain_spelling(b);
}

std::string likeness_key(std::string_view word) {
    const bool has_full_stop = word.size() > 1 && word.ends_with('.') && !word.ends_with("..");
    return plain_spelling(word.substr(0, word.size() - (has_full_stop ? 1 : 0)));
}

} // namespace nogood::tables
