#pragma once

// The X3 parsers and actions that the grammars share. Only a grammar's source file includes this.

#include "parsing.hpp"
#include "spelling.hpp"

#include <boost/spirit/home/x3/auxiliary.hpp>
#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/core.hpp>
#include <boost/spirit/home/x3/directive.hpp>
#include <boost/spirit/home/x3/nonterminal.hpp>
#include <boost/spirit/home/x3/operator.hpp>
#include <boost/spirit/home/x3/string.hpp>

#include <algorithm>

namespace nogood::syntax {

namespace x3 = boost::spirit::x3;

Parsing& parsing_of(const auto& context) {
    return x3::get<Parsing>(context);
}

/// Skips blanks and comments, and line ends while a bracket is open.
struct Blanks : x3::parser<Blanks> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    explicit Blanks(const Parsing& state) : parsing(&state) {}

    bool parse(const char*& first, const char* last, const auto&, const auto&, const auto&) const {
        if (first == last || *first > '#')
            return false;
        const char* const start = first;
        if (*first == '#')
            first = std::find(first, last, '\n');
        else if (*first == ' ' || *first == '\t' || *first == '\f' ||
                 (*first == '\n' && !parsing->open_brackets.empty()))
            ++first;
        return first != start;
    }

    const Parsing* parsing;
};

struct Token {
    std::string_view text;
    std::int64_t number = 0;
};

/// A token whose length `scan(text, number)` gives. Only an action sees its attribute.
template <class Scan>
struct Scanned : x3::parser<Scanned<Scan>> {
    using attribute_type = Token;

    constexpr explicit Scanned(Scan function) : scan(function) {}

    template <class Attribute>
    bool parse(const char*& first, const char* last, const auto& context, const auto&,
               Attribute& attribute) const {
        x3::skip_over(first, last, context);
        std::int64_t number = 0;
        const std::size_t length = scan({first, last}, number);
        if constexpr (std::is_same_v<Attribute, Token>)
            attribute = {{first, length}, number};
        first += length;
        return length > 0;
    }

    Scan scan;
};

inline constexpr Scanned name_token([](std::string_view text, auto&) { return scan_name(text); });
inline constexpr Scanned integer_token([](std::string_view text, std::int64_t& number) {
    return scan_integer(text, number);
});
inline constexpr Scanned braces_token([](std::string_view text, auto&) {
    return scan_braces(text);
});

constexpr auto mark(char wanted) {
    return Scanned(
        [wanted](std::string_view text, auto&) -> std::size_t { return text.starts_with(wanted); });
}

constexpr auto mark(std::string_view wanted) {
    return Scanned([wanted](std::string_view text, auto&) {
        return text.starts_with(wanted) ? wanted.size() : 0;
    });
}

constexpr auto keyword(std::string_view wanted) {
    return Scanned([wanted](std::string_view text, auto&) -> std::size_t {
        const bool found =
            is_keyword(text.substr(0, wanted.size()), wanted) && name_length(text) == wanted.size();
        return found ? wanted.size() : 0;
    });
}

/// A parser made of a function of the context and the position, which it may move.
template <class Function>
struct Step : x3::parser<Step<Function>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    constexpr explicit Step(Function step) : function(step) {}

    bool parse(const char*& first, const char* last, const auto& context, const auto&,
               const auto&) const {
        x3::skip_over(first, last, context);
        return function(context, first);
    }

    Function function;
};

/// The last alternative where something must follow: it says what, in the user's words.
constexpr auto expected(const char* what) {
    return Step([what](const auto& context, const char* at) -> bool {
        const Parsing& parsing = parsing_of(context);
        parsing.fail_expecting(what, at);
    });
}

constexpr auto refuse(const char* message) {
    return Step([message](const auto&, const char* at) -> bool { throw SyntaxError(message, at); });
}

constexpr auto push(Term::Kind kind) {
    return [kind](auto& context) {
        parsing_of(context).push(kind, x3::_attr(context).text, x3::_attr(context).number);
    };
}

constexpr auto join(Term::Kind chain, Infix infix) {
    return [chain, infix](auto& context) { parsing_of(context).join(chain, infix); };
}

inline constexpr auto adopt = [](auto& context) { parsing_of(context).adopt(); };

// These push the term that they match. With no attribute, they combine without building any.
inline constexpr auto name_term = x3::omit[name_token[push(Term::Kind::name)]];
inline constexpr auto integer_term = x3::omit[integer_token[push(Term::Kind::integer)]];
inline constexpr auto note_comprehension = [](auto& context) {
    Parsing& parsing = parsing_of(context);
    const std::string_view braces = parsing.terms.back().text;
    if (braces.substr(0, 1000).find("in ") != std::string_view::npos &&
        is_set_comprehension(braces))
        parsing.is_plain = false;
};
inline constexpr auto braces_term =
    x3::omit[braces_token[push(Term::Kind::braces)][note_comprehension]];

inline constexpr auto note_expansion = [](auto& context) { parsing_of(context).is_plain = false; };
constexpr auto wrap(Term::Kind kind) {
    return [kind](auto& context) {
        note_expansion(context);
        parsing_of(context).wrap(kind);
    };
}

inline constexpr auto equals_sign = x3::lit("==") | '=';
inline constexpr auto unequal_sign = x3::lit("!=") | "≠";
inline constexpr Step line_end([](const auto& context, const char* at) {
    return parsing_of(context).ends_statement(at);
});

/// Runs a grammar from `first`, and moves that past what it matched.
bool run_grammar(const auto& grammar, Parsing& parsing, const char*& first) {
    return x3::phrase_parse(first, parsing.end, x3::with<Parsing>(parsing)[grammar],
                            Blanks(parsing), x3::skip_flag::dont_post_skip);
}

} // namespace nogood::syntax
