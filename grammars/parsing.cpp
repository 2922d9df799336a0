#include "grammars/parsing.hpp"

#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace nogood::syntax {
namespace {

bool has_digit_at(std::string_view text, std::size_t at) {
    return at < text.size() && is_ascii_digit(text[at]);
}

std::string description_of_next(std::string_view text) {
    if (text.empty() || text[0] == '\n')
        return "the end of the line";
    const std::size_t length = std::max(name_length(text), word_length(text));
    if (length > 0)
        return cited(text.substr(0, length));
    const Character next = first_character(text);
    if (next.code < ' ' || next.code > '~')
        return fmt::format("the character U+{:04X}", static_cast<unsigned>(next.code));
    const std::size_t operator_length = text.find_first_not_of("<=>-.:");
    return cited(text.substr(0, std::clamp<std::size_t>(operator_length, 1, 3)));
}

bool starts_line(const char* at, const char* limit) {
    while (at > limit && (at[-1] == ' ' || at[-1] == '\t'))
        --at;
    return at > limit && at[-1] == '\n';
}

/// Whether a parse that took `last` and stopped at `rest` is inside `1,000` or `1 000`.
bool splits_number(const Term& last, std::string_view rest) {
    const Term* token = &last;
    while (!token->parts.empty())
        token = &token->parts.back();
    if (token->kind != Term::Kind::integer)
        return false;
    rest.remove_prefix(rest.starts_with(',') ? 1 : 0);
    return token->text.data() + token->text.size() + 1 == rest.data() && leading_digits(rest) == 3;
}

int bracket_step(char byte) {
    return int{byte == '(' || byte == '[' || byte == '{'} -
           int{byte == ')' || byte == ']' || byte == '}'};
}

[[noreturn]] void fail_unclosed(const char* bracket) {
    throw SyntaxError(fmt::format("this '{}' is never closed", *bracket), bracket);
}

/// The position of the last byte of the comment or quoted name at `at`, if there is one.
std::size_t past_comment_or_quotes(std::string_view text, std::size_t at) {
    if (text[at] == '#')
        return std::min(text.find('\n', at), text.size()) - 1;
    return text[at] == '"' ? at + std::max<std::size_t>(name_length(text.substr(at)), 1) - 1 : at;
}

} // namespace

void Parsing::adopt() {
    terms[terms.size() - 2].parts.push_back(std::move(terms.back()));
    terms.pop_back();
}

void Parsing::wrap(Term::Kind kind) {
    Term whole{.kind = kind, .text = terms.back().text};
    whole.parts.push_back(std::move(terms.back()));
    terms.back() = std::move(whole);
}

void Parsing::extend_text(const char* stop) {
    terms.back().text = {terms.back().text.data(), stop};
}

void Parsing::join(Term::Kind chain, Infix infix) {
    Term& left = terms[terms.size() - 2];
    if (!left.is_bare(chain)) {
        Term whole{.kind = chain, .text = left.text};
        whole.parts.reserve(2);
        whole.parts.push_back(std::move(left));
        left = std::move(whole);
    }
    terms.back().joined_by = infix;
    adopt();
}

void Parsing::deepen(const char* at) {
    if (++nesting > max_nesting)
        throw SyntaxError(fmt::format("an expression may nest at most {} deep", max_nesting), at);
}

void Parsing::fail_expecting(std::string_view what, const char* at) const {
    // A forgotten bracket shows only on a later line, at what was meant as the next statement.
    if (const char* const bracket = open_brackets.empty() ? nullptr : open_brackets.back())
        if (at == end || (starts_line(at, bracket) && bracket_balance({bracket, end}) > 0))
            fail_unclosed(bracket);
    if (!terms.empty() && splits_number(terms.back(), {at, end}))
        throw SyntaxError("write a number without thousands separators", at);
    const bool is_in_name = at != end && !terms.empty() && terms.back().is_bare(Term::Kind::name) &&
                            terms.back().text.data() + terms.back().text.size() == at &&
                            std::string_view("\n,;:=)]}").find(*at) == std::string_view::npos &&
                            word_length({at + 1, end}) > 0;
    throw SyntaxError(fmt::format("expected {}, found {}{}", what, description_of_next({at, end}),
                                  is_in_name ? "; a name that holds it needs double quotes" : ""),
                      at);
}

std::size_t scan_name(std::string_view text) {
    const std::size_t length = name_length(text);
    if (length == 0 && text.starts_with('"'))
        throw SyntaxError("these quotes are not closed on their line", text.data());
    return length;
}

std::size_t scan_integer(std::string_view text, std::int64_t& value) {
    const auto [stop, problem] = std::from_chars(text.data(), text.data() + text.size(), value);
    const std::size_t length = stop - text.data();
    if (problem == std::errc::result_out_of_range)
        throw SyntaxError("this number does not fit in 64 bits", text.data());
    if (length == 0 || length == text.size() || *stop == ' ' || *stop == ',' || *stop == '\n')
        return length;
    if (*stop == '.' && has_digit_at(text, length + 1))
        throw SyntaxError("values are whole numbers; only a cost or a probability may be a decimal",
                          text.data());
    if (const std::size_t tail = word_length(text.substr(length)))
        throw SyntaxError(cited(text.substr(0, length + tail)) +
                              " is not a number; a product needs its *, and a name that starts "
                              "with a digit needs double quotes",
                          text.data());
    return length;
}

std::size_t scan_decimal(std::string_view text) {
    const std::size_t whole = leading_digits(text);
    if (whole == 0 || whole == text.size())
        return 0;
    std::size_t length = whole;
    if (text[length] == '.' && has_digit_at(text, length + 1))
        length += 1 + leading_digits(text.substr(length + 1));
    const std::string_view rest = text.substr(length);
    if (has_digit_at(rest, 2) && (rest[0] | 0x20) == 'e' && (rest[1] == '-' || rest[1] == '+'))
        length += 2 + leading_digits(rest.substr(2));
    return length > whole ? length : 0;
}

std::size_t scan_brackets(std::string_view text) {
    std::ptrdiff_t open = 0;
    for (std::size_t at = 0; at < text.size(); at = past_comment_or_quotes(text, at) + 1) {
        open += bracket_step(text[at]);
        if (open <= 0)
            return at > 0 ? at + 1 : 0;
    }
    return 0;
}

std::size_t scan_braces(std::string_view text) {
    if (!text.starts_with('{'))
        return 0;
    // Most tables have no comment or quotes, and a search for one byte is many times faster.
    const std::string_view inside = text.substr(1, text.find('}') - 1);
    const auto lacks = [&](char byte) { return inside.find(byte) == std::string_view::npos; };
    if (inside.size() + 1 < text.size() && lacks('#') && lacks('"') && lacks('{'))
        return inside.size() + 2;
    for (std::size_t at = 1; at < text.size() && text[at] != '{'; ++at) {
        if (text[at] == '}')
            return at + 1;
        if (text[at] == '#' || text[at] == '"')
            at = past_comment_or_quotes(text, at);
    }
    if (const std::size_t length = scan_brackets(text);
        is_set_comprehension(text.substr(0, length)))
        return length;
    fail_unclosed(text.data());
}

std::ptrdiff_t bracket_balance(std::string_view text) {
    std::ptrdiff_t balance = 0;
    for (std::size_t at = 0; at < text.size(); at = past_comment_or_quotes(text, at) + 1)
        balance += bracket_step(text[at]);
    return balance;
}

char last_sign(std::string_view text) {
    char last = '\0';
    for (std::size_t at = 0; at < text.size(); at = past_comment_or_quotes(text, at) + 1)
        if (std::string_view(" \t\n#").find(text[at]) == std::string_view::npos)
            last = text[at];
    return last;
}

bool any_word(std::string_view text, const std::function<bool(std::string_view)>& visit) {
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t length = word_length(text.substr(at));
        if (length > 0 && !is_ascii_digit(text[at]) && visit(text.substr(at, length)))
            return true;
        at = length > 0 ? at + length : past_comment_or_quotes(text, at) + 1;
    }
    return false;
}

/// Its item uses a name that is bound after `for`, and a set would not list one symbol twice.
bool is_set_comprehension(std::string_view braces) {
    constexpr std::size_t longest_head = 1000;
    std::vector<std::string_view> item_words;
    bool has_loop = false;
    bool uses_binding = false;
    return any_word(braces.substr(0, longest_head), [&](std::string_view word) {
        if (has_loop)
            uses_binding |= std::ranges::count(item_words, word) > 0;
        else if (is_keyword(word, "for"))
            has_loop = true;
        else
            item_words.push_back(word);
        return uses_binding && is_keyword(word, "in");
    });
}

Term with_indices_apart(const Term& name) {
    const auto [stem, indices] =
        name.text.starts_with('"') ? IndexedName{name.text} : split_indices(name.text);
    Term whole{.kind = Term::Kind::indexed, .text = name.text};
    whole.parts.push_back({.kind = Term::Kind::name, .text = stem});
    for (const std::string_view index : indices) {
        whole.parts.push_back({.text = index});
        scan_integer(index, whole.parts.back().number);
    }
    return whole;
}

} // namespace nogood::syntax
