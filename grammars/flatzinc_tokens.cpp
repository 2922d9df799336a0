#include "grammars/flatzinc_tokens.hpp"

#include "grammars/spelling.hpp"
#include "grammars/unicode.hpp"

#include <algorithm>
#include <charconv>

namespace nogood::flatzinc {
namespace {

std::size_t identifier_length(std::string_view text) {
    return std::ranges::find_if_not(
               text, [](char byte) { return syntax::is_ascii_word_character(byte); }) -
           text.begin();
}

bool take_token(std::string_view& text, std::size_t length, Node::Kind kind, Node& node) {
    node.kind = kind;
    node.text = text.substr(0, length);
    text.remove_prefix(length);
    return take_sign(text, "");
}

/// Of what may follow the digits of a float: a fraction, an exponent or both.
std::size_t float_tail_length(std::string_view text) {
    std::size_t length = 0;
    if (text.size() > 1 && text[0] == '.' && syntax::is_ascii_digit(text[1]))
        length = 1 + syntax::leading_digits(text.substr(1));
    if (length + 1 < text.size() && (text[length] == 'e' || text[length] == 'E')) {
        const std::size_t mark = text[length + 1] == '-' || text[length + 1] == '+' ? 2 : 1;
        if (const std::size_t digits = syntax::leading_digits(text.substr(length + mark)))
            length += mark + digits;
    }
    return length;
}

} // namespace

void skip_blanks(std::string_view& text) {
    while (!text.empty()) {
        const char next = text.front();
        if (next == '%')
            text.remove_prefix(std::min(text.find('\n'), text.size()));
        else if (next == ' ' || next == '\n' || next == '\t' || next == '\f')
            text.remove_prefix(1);
        else
            return;
    }
}

void skip_to_end_of_item(std::string_view& text) {
    while (!text.empty() && text.front() != ';')
        take_sign(text, text.substr(0, 1));
}

bool take_word(std::string_view& text, std::string_view word) {
    return text.starts_with(word) && identifier_length(text) == word.size() &&
           take_sign(text, word);
}

bool take_name(std::string_view& text, Node& node) {
    const std::size_t length = identifier_length(text);
    return length > 0 && !syntax::is_ascii_digit(text.front()) &&
           take_token(text, length, Node::Kind::name, node);
}

bool take_number(std::string_view& text, Node& node) {
    const bool is_negative = text.starts_with('-');
    std::string_view rest = text.substr(is_negative || text.starts_with('+') ? 1 : 0);
    const auto take = [&](Node::Kind kind, std::size_t more) {
        return take_token(text, text.size() - rest.size() + more, kind, node);
    };
    if (constexpr std::string_view word = "infinity";
        rest.starts_with(word) && identifier_length(rest) == word.size()) {
        node.number = is_negative ? INT64_MIN : INT64_MAX;
        return take(Node::Kind::integer, word.size());
    }
    if (rest.empty() || !syntax::is_ascii_digit(rest.front()))
        return false;
    const int base = rest.starts_with("0x") ? 16 : rest.starts_with("0o") ? 8 : 10;
    rest.remove_prefix(base == 10 ? 0 : 2);
    std::uint64_t magnitude = 0;
    const auto [end, fault] =
        std::from_chars(rest.data(), rest.data() + rest.size(), magnitude, base);
    rest.remove_prefix(end - rest.data());
    if (const std::size_t tail = base == 10 ? float_tail_length(rest) : 0)
        return take(Node::Kind::real, tail);
    if (fault == std::errc::invalid_argument || identifier_length(rest) > 0)
        throw syntax::SyntaxError("this is not a number", text.data());
    if (fault != std::errc() || magnitude > INT64_MAX)
        throw syntax::SyntaxError("this number does not fit in 64 bits", text.data());
    node.number = (is_negative ? -1 : 1) * static_cast<std::int64_t>(magnitude);
    return take(Node::Kind::integer, 0);
}

bool take_string(std::string_view& text, Node& node) {
    if (!text.starts_with('"'))
        return false;
    for (std::size_t at = 1; at < text.size() && text[at] != '\n'; at += text[at] == '\\' ? 2 : 1)
        if (text[at] == '"')
            return take_token(text, at + 1, Node::Kind::string, node);
    throw syntax::SyntaxError("this string has no closing quote", text.data());
}

void fail_expecting(std::string_view what, std::string_view text) {
    const std::string start = "expected " + std::string(what) + ", found ";
    if (text.empty()) // the place is the end of the last line
        throw syntax::SyntaxError(start + "the end of the input", text.data() - 1);
    const std::size_t length =
        std::max({identifier_length(text), std::size_t{syntax::first_character(text).length},
                  std::size_t{1}});
    throw syntax::SyntaxError(start + syntax::cited(text.substr(0, length)), text.data());
}

} // namespace nogood::flatzinc
