#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace nogood::syntax {
namespace {

/// Many scripts spell words with combining marks and with the two zero-width joiners.
bool is_word_character(char32_t code) {
    return is_letter(code) || is_mark(code) || is_numeral(code) || code == 0x200C || code == 0x200D;
}

/// What would be changed, or refused, on its way through `decode_source`.
bool needs_escape(char32_t code) {
    return is_control(code) || is_unusual_space(code) || is_invisible(code) ||
           code == replacement_character;
}

/// The length of an index such as `[3]`, or 0.
std::size_t index_length(std::string_view text) {
    if (!text.starts_with('['))
        return 0;
    const std::size_t first_digit = text.starts_with("[-") ? 2 : 1;
    std::size_t end = first_digit;
    while (end < text.size() && is_ascii_digit(text[end]))
        ++end;
    return end > first_digit && text.substr(end).starts_with(']') ? end + 1 : 0;
}

std::size_t quoted_length(std::string_view text) {
    for (std::size_t at = 1; at < text.size() && text[at] != '\n'; ++at) {
        if (text[at] == '"')
            return at + 1;
        if (text[at] == '\\' && !text.substr(at + 1).starts_with('\n'))
            ++at;
    }
    return 0;
}

/// The length of an index such as `[3]`, `[ann]` or `["Ann Lee"]`, or 0.
std::size_t any_index_length(std::string_view text) {
    if (text.size() < 3 || text[0] != '[' || text[1] == '-' || is_ascii_digit(text[1]))
        return index_length(text);
    const std::string_view inside = text.substr(1);
    const std::size_t length = inside[0] == '"' ? quoted_length(inside) : word_length(inside);
    return length > 0 && inside.substr(length).starts_with(']') ? length + 2 : 0;
}

/// Appends the character of the four hexadecimal digits that `text` starts with, if it does.
bool append_escaped_character(std::string& name, std::string_view text) {
    unsigned code = 0;
    if (text.size() < 4 ||
        std::from_chars(text.data(), text.data() + 4, code, 16).ptr != &text[3] + 1)
        return false;
    if (code == 0 || (code >= 0xD800 && code < 0xE000))
        return false;
    append_character(name, code);
    return true;
}

} // namespace

std::size_t leading_digits(std::string_view text) {
    return std::ranges::find_if_not(text, is_ascii_digit) - text.begin();
}

std::size_t word_length(std::string_view text) {
    std::size_t length = 0;
    while (true) {
        while (length < text.size() && is_ascii_word_character(text[length]))
            ++length;
        const Character next = first_character(text.substr(length));
        if (next.length < 2 || !is_word_character(next.code))
            return length;
        length += next.length;
    }
}

std::size_t name_length(std::string_view text) {
    if (text.empty() || is_ascii_digit(text[0]))
        return 0;
    if (text[0] == '"')
        return quoted_length(text);
    std::size_t length = word_length(text);
    for (std::size_t index = length; index > 0; length += index)
        index = index_length(text.substr(length));
    return length;
}

bool is_plain_name(std::string_view text) {
    // A leading accent would join the sign before it.
    return !text.empty() && text[0] != '"' && !is_mark(first_character(text).code) &&
           name_length(text) == text.size();
}

std::size_t indexed_name_length(std::string_view text) {
    std::size_t length = name_length(text);
    if (length > 0 && text[0] != '"')
        while (const std::size_t index = any_index_length(text.substr(length)))
            length += index;
    return length;
}

IndexedName split_indices(std::string_view name) {
    IndexedName split{name.substr(0, name.find('[', 1))};
    for (std::string_view rest = name.substr(split.stem.size()); !rest.empty();) {
        const std::size_t length = any_index_length(rest);
        if (length == 0)
            return {name};
        split.indices.push_back(rest.substr(1, length - 2));
        rest.remove_prefix(length);
    }
    return split;
}

void append_symbolic_index(std::string& name, std::string_view symbol) {
    name += '[';
    if (is_plain_name(symbol) && symbol.back() != ']')
        name += symbol;
    else
        name += in_quotes(symbol);
    name += ']';
}

std::string indexed_name_of(std::string_view spelling) {
    if (spelling.starts_with('"') || spelling.find('"') == std::string_view::npos)
        return name_of(spelling);
    const auto [stem, indices] = split_indices(spelling);
    std::string name(stem);
    for (const std::string_view index : indices)
        if (index.starts_with('"'))
            append_symbolic_index(name, name_of(index));
        else
            name.append("[").append(index).append("]");
    return name;
}

std::string in_quotes(std::string_view name) {
    std::string result = "\"";
    for (bool follows_escape = false; !name.empty();) {
        const auto [code, length] = first_character(name);
        const std::string_view bytes = name.substr(0, std::max<std::size_t>(length, 1));
        const std::size_t start = result.size();
        // An accent would join the last letter of an escape.
        const bool is_loose_accent = follows_escape && is_mark(code) && code <= 0xFFFF;
        if (code == '"' || code == '\\')
            result.append("\\").append(bytes);
        else if (code == '\n' || code == '\t')
            result += code == '\n' ? "\\n" : "\\t";
        else if (length > 0 && (needs_escape(code) || is_loose_accent))
            result += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
        else
            result += bytes;
        follows_escape = result[start] == '\\' || (follows_escape && is_mark(code));
        name.remove_prefix(bytes.size());
    }
    return result + '"';
}

std::string name_of(std::string_view spelling) {
    if (!spelling.starts_with('"'))
        return std::string(spelling);
    const std::string_view text = spelling.substr(1, spelling.size() - 2);
    std::string name;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char escaped = text[at] == '\\' && at + 1 < text.size() ? text[at + 1] : '\0';
        if (escaped == '"' || escaped == '\\' || escaped == 'n' || escaped == 't') {
            name += escaped == 'n' ? '\n' : escaped == 't' ? '\t' : escaped;
            ++at;
        } else if (escaped == 'u' && append_escaped_character(name, text.substr(at + 2))) {
            at += 5;
        } else {
            name += text[at];
        }
    }
    return name.size() == text.size() ? name : composed(name);
}

bool is_keyword(std::string_view word, std::string_view keyword) {
    return std::ranges::equal(word, keyword, [](char written, char lower) {
        return (written >= 'A' && written <= 'Z' ? written | 0x20 : written) == lower;
    });
}

std::string cited(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::string result = "'";
    while (!text.empty() && result.size() <= longest) {
        const auto [code, length] = first_character(text);
        result += length == 0 || is_control(code) ? "?" : text.substr(0, length);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return result + (text.empty() ? "'" : "...'");
}

} // namespace nogood::syntax
