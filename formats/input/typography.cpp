#include "formats/input/typography.hpp"

#include "formats/input/encoding.hpp"
#include "grammars/unicode.hpp"

namespace nogood {
namespace {

/// A name in quotes keeps its own dashes and quotes; a value in XML's quotes may be a number.
std::string plain_line(std::string_view line, bool is_xml) {
    std::string text;
    enum class Inside { nothing, plain_quotes, curly_quotes } inside = Inside::nothing;
    bool escaped = false;
    while (!line.empty()) {
        const auto [code, length] = syntax::first_character(line);
        const bool is_curly = code == U'“' || code == U'”' || code == U'„';
        const bool is_dash = code == U'−' || (code >= U'‐' && code <= U'—');
        if (!escaped && (code == '"' || (is_curly && inside != Inside::plain_quotes))) {
            const Inside opened = is_curly ? Inside::curly_quotes : Inside::plain_quotes;
            inside = inside == Inside::nothing ? opened : Inside::nothing;
            text += '"';
        } else if (syntax::is_unusual_space(code)) {
            text += ' ';
        } else if (is_dash && (inside == Inside::nothing || is_xml)) {
            text += '-';
        } else if ((code == U'‘' || code == U'’') && inside == Inside::nothing) {
            text += '\'';
        } else if (!syntax::is_invisible(code)) {
            text += line.substr(0, length);
        }
        escaped = !escaped && code == '\\';
        line.remove_prefix(length);
    }
    return syntax::composed(text);
}

} // namespace

std::string without_typography(std::string_view lines, bool is_xml) {
    std::string text;
    text.reserve(lines.size());
    while (!lines.empty()) {
        const std::string_view line = take_line(lines);
        if (syntax::is_ascii(line))
            text += line;
        else
            text += plain_line(line, is_xml);
    }
    return text;
}

} // namespace nogood
