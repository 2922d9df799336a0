#include "formats/tables/likeness.hpp"

#include "grammars/spelling.hpp"

#include <algorithm>

namespace nogood::tables {
namespace {

char32_t take_plain_character(std::string_view& text) {
    const auto [code, length] = syntax::first_character(text);
    text.remove_prefix(std::max<std::size_t>(length, 1));
    return code == ' ' ? U'_' : syntax::lower_case(syntax::narrow_form(code));
}

std::string_view without_full_stop(std::string_view word) {
    word.remove_suffix(word.size() > 1 && word.ends_with('.') ? 1 : 0);
    return word;
}

} // namespace

bool is_like_heading(std::string_view a, std::string_view b) {
    while (!a.empty() && !b.empty())
        if (take_plain_character(a) != take_plain_character(b))
            return false;
    return a.empty() && b.empty();
}

bool is_like_word(std::string_view a, std::string_view b) {
    return is_like_heading(without_full_stop(a), without_full_stop(b));
}

std::u32string likeness_key(std::string_view word) {
    std::u32string key;
    for (word = without_full_stop(word); !word.empty();)
        key += take_plain_character(word);
    return key;
}

} // namespace nogood::tables
