#include "formats/input/typography.hpp"

#include "formats/input/encoding.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>

namespace nogood {
namespace {

bool is_dash(char32_t code) {
    return code == U'−' || (code >= U'‐' && code <= U'—');
}

/// The plain quote that a typographic one stands for, or 0.
char plain_quote(char32_t code) {
    if (code == U'“' || code == U'”' || code == U'„')
        return '"';
    return code == U'‘' || code == U'’' ? '\'' : '\0';
}

/// The format's own spelling of a sign that looks much like it, or nothing.
std::string_view plain_sign(char32_t code) {
    constexpr std::pair<std::u32string_view, std::string_view> signs[] = {
        {U"×⋅∗", "*"}, {U"÷", "/"}, {U"⩽≦", "≤"}, {U"⩾≧", "≥"},   {U"⟶⟹", "→"},   {U"⟵⟸", "←"},
        {U"⟷⟺", "↔"},  {U"⋀", "∧"}, {U"⋁", "∨"},  {U"⊤", "true"}, {U"⊥", "false"}};
    for (const auto& [likenesses, spelling] : signs)
        if (likenesses.find(code) != std::u32string_view::npos)
            return spelling;
    return {};
}

/// Whether a dash between these two is a number's sign, and not part of a name such as `A–1`.
bool is_minus(std::string_view before, std::string_view after) {
    constexpr std::string_view separators = " \t\n=,.([{>\"'";
    return !before.empty() && separators.find(before.back()) != std::string_view::npos &&
           (syntax::leading_digits(after) > 0 || after.starts_with("infinity"));
}

std::string with_plain_spaces(std::string_view line) {
    std::string text;
    while (!line.empty()) {
        const auto [code, length] = syntax::first_character(line);
        if (!syntax::is_invisible(code))
            text += syntax::is_unusual_space(code) ? " " : line.substr(0, length);
        line.remove_prefix(length);
    }
    return syntax::composed(text);
}

/// A name in quotes keeps its own dashes and quotes. So does `line` if it `is_name` as a whole.
std::string with_plain_signs(std::string_view line, bool is_name) {
    std::string text;
    enum class Inside { nothing, plain_quotes, curly_quotes } inside = Inside::nothing;
    bool escaped = false;
    while (!line.empty()) {
        const auto [code, length] = syntax::first_character(line);
        const std::string_view bytes = line.substr(0, length);
        line.remove_prefix(length);
        const bool is_outside = inside == Inside::nothing;
        const bool is_in_name = is_name && !text.empty() && !text.ends_with('=');
        const bool is_curly =
            plain_quote(code) == '"' && (is_outside ? !is_in_name : inside == Inside::curly_quotes);
        if (!escaped && (code == '"' || is_curly)) {
            const Inside opened = is_curly ? Inside::curly_quotes : Inside::plain_quotes;
            inside = is_outside ? opened : Inside::nothing;
            text += '"';
        } else if (is_outside && is_dash(code) &&
                   (!is_name || (!is_in_name && is_minus(text, line)))) {
            text += '-';
        } else if (is_outside && plain_quote(code) == '\'' && !is_name) {
            text += '\'';
        } else if (is_outside && !is_name && !plain_sign(code).empty()) {
            text += plain_sign(code);
        } else {
            text += bytes;
        }
        escaped = !escaped && code == '\\';
    }
    return text;
}

/// Copies an attribute's value, or the text between tags, up to the plain sign `end`. What a
/// typographic quote opened may also end in one.
void take_xml_text(std::string& text, std::string_view& xml, char end, bool is_pasted) {
    while (!xml.empty()) {
        const auto [code, length] = syntax::first_character(xml);
        const std::string_view after = xml.substr(length);
        if (xml[0] == end || (is_pasted && plain_quote(code) == end &&
                              after.substr(0, 1).find_first_of(" \t\n/>?") == 0))
            return;
        text += is_dash(code) && is_minus(text, after) ? "-" : xml.substr(0, length);
        xml = after;
    }
}

/// Changes only what could not be meant as it stands, so a well-formed file keeps its meaning.
std::string with_plain_markup(std::string_view xml) {
    std::string text;
    text.reserve(xml.size());
    const auto take = [&](std::size_t length, std::string_view spelling = {}) {
        text += spelling.empty() ? xml.substr(0, length) : spelling;
        xml.remove_prefix(std::min(length, xml.size()));
    };
    while (!xml.empty()) {
        const auto [code, length] = syntax::first_character(xml);
        const char pasted = plain_quote(code);
        if (xml.starts_with("<!--")) {
            take(xml.find("-->", 4));
        } else if (code == '>' || xml.starts_with("<![")) {
            take(1);
            take_xml_text(text, xml, '<', false);
        } else if (pasted != 0 || code == '"' || code == '\'') {
            const char quote = pasted != 0 ? pasted : xml[0];
            take(length, {&quote, 1});
            take_xml_text(text, xml, quote, pasted != 0);
            if (!xml.empty())
                take(syntax::first_character(xml).length, {&quote, 1});
        } else {
            take(length);
        }
    }
    return text;
}

/// Removes the first word and the blanks around it.
std::string_view take_word(std::string_view& line) {
    const auto skip_blanks = [&] {
        line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    };
    skip_blanks();
    const std::string_view word = line.substr(0, line.find_first_of(" \t\n"));
    line.remove_prefix(word.size());
    skip_blanks();
    return word;
}

bool has_dimacs_header(std::string_view lines) {
    while (!lines.empty())
        if (std::string_view line = take_line(lines);
            syntax::is_keyword(take_word(line), "p") && syntax::is_keyword(take_word(line), "cnf"))
            return true;
    return false;
}

std::string plain_dimacs_line(std::string_view line) {
    std::string_view name = line;
    if (!syntax::is_keyword(take_word(name), "c") || syntax::leading_digits(take_word(name)) == 0)
        return with_plain_signs(line, false);
    return std::string(line.data(), name.data()) + with_plain_signs(name, true);
}

std::string changed_lines(std::string_view lines, const auto& change) {
    std::string text;
    text.reserve(lines.size());
    while (!lines.empty()) {
        const std::string_view line = take_line(lines);
        if (syntax::is_ascii(line))
            text += line;
        else
            text += change(line);
    }
    return text;
}

} // namespace

std::string without_odd_spaces(std::string_view lines) {
    return changed_lines(lines, with_plain_spaces);
}

std::string without_typography(std::string_view lines, bool is_xml) {
    const std::string text = without_odd_spaces(lines);
    if (is_xml)
        return with_plain_markup(text);
    if (has_dimacs_header(text))
        return changed_lines(text, plain_dimacs_line);
    return changed_lines(text, [](std::string_view line) { return with_plain_signs(line, false); });
}

} // namespace nogood
