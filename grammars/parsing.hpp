#pragma once

// The state of one parse, and the scanning of single tokens, which needs no grammar.

#include "syntax.hpp"

#include <functional>

namespace nogood::syntax {

/// The grammars build trees on a stack: a token pushes a term, and an operator joins two.
struct Parsing {
    std::vector<Term>& terms;
    const char* end;
    /// While there is one, a line end is only a blank.
    std::vector<const char*> open_brackets;
    int nesting = 0;
    /// At this nesting a blank parts two values, as in `{n -1}`; none, unless braces are parsed.
    int nesting_of_cells = -1;
    /// Whether `}` and `;` end a statement.
    bool is_in_block = false;
    bool is_plain = true;

    void push(Term::Kind kind, std::string_view text, std::int64_t number = 0) {
        terms.push_back({.kind = kind, .text = text, .number = number});
    }
    /// Makes the top term the last part of the one below.
    void adopt();
    /// Joins the top two terms into a chain, or extends the lower one if it is that chain.
    void join(Term::Kind chain, Infix infix);
    /// Makes the top term the only part of a new one.
    void wrap(Term::Kind kind);
    /// Makes the top term's text reach up to `stop`.
    void extend_text(const char* stop);
    bool ends_statement(const char* at) const {
        return at == end || *at == '\n' || (is_in_block && (*at == '}' || *at == ';'));
    }
    /// Whether the sign at `at` starts the next value in braces, and is no operator.
    bool starts_cell(const char* at) const {
        return nesting == nesting_of_cells && (at[-1] == ' ' || at[-1] == '\t') &&
               (*at == '*' || *at == '(' || (*at == '-' && at[1] != ' '));
    }
    /// Call with the bracket or sign that starts one more level.
    void deepen(const char* at);

    /// Throws "expected WHAT, found ...".
    [[noreturn]] void fail_expecting(std::string_view what, const char* at) const;
};

// Each of these gives the length of one kind of token at the start of `text`, or 0. They throw
// `SyntaxError` for a token that starts as one of that kind and is malformed.

std::size_t scan_name(std::string_view text);
/// With its sign, if that is a minus.
std::size_t scan_integer(std::string_view text, std::int64_t& value);
/// A number with a point or a signed exponent.
std::size_t scan_decimal(std::string_view text);
/// All of `{...}`.
std::size_t scan_braces(std::string_view text);
/// From an opening bracket of any shape to the one that closes it.
std::size_t scan_brackets(std::string_view text);

/// The names in a text outside quotes and comments, without their indices, until `visit` says stop.
/// Returns whether it did.
bool any_word(std::string_view text, const std::function<bool(std::string_view)>& visit);
/// Tells `{2*i for i in 1..3}` from a set that has the symbols `for` and `in`.
bool is_set_comprehension(std::string_view braces);
/// The name `q[3][1]` as an `indexed` term.
Term with_indices_apart(const Term& name);

/// The last byte that is no blank, line end or comment; or 0.
char last_sign(std::string_view text);
/// How many more brackets of any shape `text` opens than it closes, outside quotes and comments.
std::ptrdiff_t bracket_balance(std::string_view text);

} // namespace nogood::syntax
