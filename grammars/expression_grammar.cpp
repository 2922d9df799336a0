#include "grammars/expression_grammar.hpp"

#include "grammars/tokens.hpp"

namespace nogood::syntax {
namespace expressions {
namespace {

using Kind = Term::Kind;
using x3::lit;

constexpr auto enter = [](auto& context) {
    parsing_of(context).deepen(x3::_attr(context).text.data());
};
constexpr auto leave = [](auto& context) { --parsing_of(context).nesting; };
constexpr auto open = [](auto& context) {
    enter(context);
    parsing_of(context).open_brackets.push_back(x3::_attr(context).text.data());
};
constexpr auto close = [](auto& context) {
    leave(context);
    parsing_of(context).open_brackets.pop_back();
};
constexpr auto make_call = [](auto& context) {
    parsing_of(context).terms.back().kind = Kind::call;
};
constexpr auto make_column = [](auto& context) {
    Parsing& parsing = parsing_of(context);
    if (parsing.terms.back().kind != Kind::name)
        wrap(Kind::column)(context);
    parsing.terms.back().kind = Kind::column;
    parsing.terms.back().number = x3::_attr(context).number;
};

constexpr auto extend_text = [](auto& context) {
    const std::string_view token = x3::_attr(context).text;
    parsing_of(context).extend_text(token.data() + token.size());
};

/// Brackets around a single term only group it.
void ungroup(Term& tuple) {
    if (tuple.parts.size() != 1)
        return;
    Term inner = std::move(tuple.parts.front());
    inner.bracketed = true;
    tuple = std::move(inner);
}
constexpr auto finish_tuple = [](auto& context) { ungroup(parsing_of(context).terms.back()); };

constexpr x3::rule<class Expression> expression = "";
constexpr x3::rule<class Implication> implication = "";
constexpr x3::rule<class Disjunction> disjunction = "";
constexpr x3::rule<class Conjunction> conjunction = "";
constexpr x3::rule<class Comparison> comparison = "";
constexpr x3::rule<class Sum> sum = "";
constexpr x3::rule<class Product> product = "";
constexpr x3::rule<class Factor> factor = "";
constexpr x3::rule<class Values> values = "";
constexpr x3::rule<class Endings> endings = "";
constexpr x3::rule<class Loop> loop = "";
constexpr x3::rule<class Comprehension> comprehension = "";

/// Looks at one byte, so that an operand is not tried against every operator in turn.
template <char... bytes>
constexpr Step sees([](const auto& context, const char* at) {
    const Parsing& parsing = parsing_of(context);
    return at != parsing.end && ((*at == bytes) || ...) && !parsing.starts_cell(at);
});
/// The first byte of all the infix operators beyond ASCII.
constexpr char pasted = "≠"[0];

/// The items up to a closing bracket become the parts of the top term.
constexpr auto items(char closing, const char* expectation) {
    return *(!lit(closing) >> (expression >> -(sees<'f', 'F'> >> comprehension))[adopt] >>
             (',' | &lit(closing) | expected(expectation))) >>
           lit(closing)[close];
}
constexpr auto round_items = items(')', "an operator, ',' or ')'");

constexpr auto opening(char bracket, Kind kind) {
    return x3::omit[mark(bracket)[push(kind)][open]];
}
constexpr auto prefixed(auto sign, Kind kind) {
    return x3::omit[mark(sign)[push(kind)][enter]] >> factor[adopt][leave];
}

constexpr auto arguments = x3::omit[mark('(')[open][make_call]] >> round_items;
constexpr auto column = '.' >> x3::omit[integer_token[make_column]];

/// Without indices, which belong to the whole field.
constexpr Scanned field_token([](std::string_view text, auto&) {
    return std::min(scan_name(text), text.starts_with('"') ? text.size() : word_length(text));
});
constexpr auto finish_field = [](auto& context) {
    push(Kind::name)(context);
    adopt(context);
    extend_text(context);
};
constexpr auto field =
    (lit('.') >> &field_token)[wrap(Kind::field)] >> x3::omit[field_token[finish_field]];

/// An index follows its name with no blank between them.
constexpr Step starts_index([](const auto& context, const char* at) {
    Parsing& parsing = parsing_of(context);
    Term& term = parsing.terms.back();
    if (at == parsing.end || *at != '[' || at[-1] == ' ' || at[-1] == '\t' || at[-1] == '\n')
        return false;
    parsing.is_plain = false;
    if (term.kind == Kind::name)
        term = with_indices_apart(term);
    else if (term.kind != Kind::indexed)
        parsing.wrap(Kind::indexed);
    return true;
});
constexpr auto up_to = ".." >> sum;
constexpr auto make_range = [](auto& context) {
    Parsing& parsing = parsing_of(context);
    parsing.join(Kind::range, Infix::none);
    for (const Term& bound : parsing.terms.back().parts)
        parsing.is_plain &= bound.kind == Kind::integer;
};
constexpr auto constant = expression >> -up_to[make_range];
constexpr auto index = starts_index >> x3::omit[mark('[')[open]] >> constant[adopt] >>
                       (x3::omit[mark(']')[close][extend_text]] |
                        (&lit(',') >> refuse("each index has its own brackets, as in q[i][j]")) |
                        expected("']'"));
constexpr auto endings_def = *index >> -(field | column) >> *index;

constexpr Scanned decimal_token([](std::string_view text, auto&) { return scan_decimal(text); });

constexpr auto factor_def =
    (name_term >> -(sees<'(', '.', '['> >> -arguments >> endings >>
                    -(!lit("..") >> '.' >> expected("a column's name or number")))) |
    x3::omit[decimal_token[push(Kind::decimal)][note_expansion]] | integer_term |
    (opening('(', Kind::tuple) >> round_items)[finish_tuple] | prefixed('!', Kind::complement) |
    prefixed("¬", Kind::complement) | prefixed('-', Kind::negation) |
    (opening('[', Kind::list) >> items(']', "an operator, ',' or ']'")) | braces_term |
    expected("a name, a number or '('");

constexpr auto product_def = factor >> *(sees<'*', '/', '%'> >>
                                         (('*' >> factor)[join(Kind::product, Infix::times)] |
                                          ('/' >> factor)[join(Kind::product, Infix::divide)] |
                                          ('%' >> factor)[join(Kind::product, Infix::remainder)]));

constexpr auto sum_def = product >>
                         *(sees<'+', '-'> >>
                           (('+' >> product)[join(Kind::sum, Infix::plus)] |
                            (!lit("->") >> '-' >> product)[join(Kind::sum, Infix::minus)]));

/// A number alone is a range that has lost its end.
constexpr Step has_values([](const auto& context, const char*) {
    Parsing& parsing = parsing_of(context);
    const Kind kind = parsing.terms.back().kind;
    parsing.is_plain &= kind == Kind::name || kind == Kind::braces;
    return kind != Kind::integer;
});
constexpr auto values_def =
    (sees<'{', '-', '(', '['> | &name_token | &decimal_token | &integer_token |
     expected("values in braces, a range such as 1..9, or the name of a relation")) >>
    sum >> (up_to[make_range] | has_values | expected("'..' and the last value of the range"));

constexpr auto word(std::string_view wanted) {
    return x3::omit[keyword(wanted)];
}
constexpr auto starts_binding =
    &(x3::omit[name_token | ('(' >> name_token % ',' >> ')')] >> word("in"));
constexpr auto pattern =
    name_term | (x3::omit[mark('(')[push(Kind::tuple)]] >> name_term[adopt] % ',' >> ')');
constexpr auto binding = (pattern >> word("in") >> values)[join(Kind::binding, Infix::none)];
constexpr Step new_loop([](const auto& context, const char* at) {
    parsing_of(context).push(Kind::loop, {at, 1});
    return true;
});
constexpr auto loop_def = (starts_binding | expected("a binding such as i in 1..n")) >> new_loop >>
                          binding[adopt] >> *((((',' >> *lit('\n')) | word("for")) >>
                                               starts_binding >> binding[adopt]) |
                                              (word("where") >> expression[adopt]));
constexpr auto comprehension_def = word("for")[wrap(Kind::comprehension)] >> loop[adopt];

constexpr auto compared(const auto& sign, Infix infix, const auto& right) {
    return (x3::omit[sign] >> right)[join(Kind::comparison, infix)];
}
constexpr auto less_sign = !lit("<->") >> '<';
constexpr auto comparison_sign = lit('=') | unequal_sign | less_sign | '>' | "≤" | "≥";

constexpr auto comparison_def =
    sum >>
    -(sees<'=', '!', '<', '>', 'i', 'I', 'n', 'N', pasted> >>
      (compared(equals_sign, Infix::equal, sum) | compared(unequal_sign, Infix::not_equal, sum) |
       compared(lit("<=") | "≤", Infix::less_equal, sum) |
       compared(lit(">=") | "≥", Infix::greater_equal, sum) |
       compared(less_sign, Infix::less, sum) | compared(lit('>'), Infix::greater, sum) |
       compared(word("in") | "∈", Infix::in, values) |
       compared(word("notin") | "∉", Infix::not_in, values)) >>
      -(&comparison_sign >> refuse("comparisons do not chain; write a < b & b < c")));

constexpr auto chain(const auto& operand, const auto& sign, Kind kind, Infix infix) {
    return operand >> *(sign >> operand)[join(kind, infix)];
}
constexpr auto conjunction_def = chain(comparison, sees<'&', pasted> >> (lit("&&") | '&' | "∧"),
                                       Kind::conjunction, Infix::conjunction);
constexpr auto disjunction_def = chain(conjunction, sees<'|', pasted> >> (lit("||") | '|' | "∨"),
                                       Kind::disjunction, Infix::disjunction);
constexpr auto implication_def = chain(disjunction, sees<'-', pasted> >> (lit("->") | "→" | "⇒"),
                                       Kind::implication, Infix::implies);
constexpr auto expression_def = chain(implication, sees<'<', pasted> >> (lit("<->") | "↔" | "⇔"),
                                      Kind::equivalence, Infix::equivalent);

BOOST_SPIRIT_DEFINE(expression, implication, disjunction, conjunction, comparison, sum, product,
                    factor, values, endings, loop, comprehension)

// Braces that hold constants.

constexpr auto cell =
    x3::omit[mark('*')[push(Kind::star)]] | (sum >> -up_to[make_range] >> -comprehension);
/// Brackets that are all of an item are a row, and others group an expression.
constexpr Step starts_bracketed_row([](const auto& context, const char* at) {
    const std::string_view text(at, parsing_of(context).end);
    const std::size_t next = text.find_first_not_of(" \t", scan_brackets(text));
    return text.starts_with('(') && text.find_first_of(",\n}(#", next) == next;
});
constexpr Step new_row([](const auto& context, const char* at) {
    parsing_of(context).push(Kind::tuple, {at, 1});
    return true;
});
constexpr auto bracketed_row = starts_bracketed_row >> new_row >> '(' >>
                               *(lit(',') | '\n' | (!lit(')') >> cell[adopt])) >> ')';
constexpr auto bare_row = new_row >> +(!sees<',', '\n', '}'> >> cell[adopt]);
constexpr auto cells = x3::omit[mark('{')[push(Kind::rows)]] >>
                       *(lit(',') | '\n' | (!lit('}') >> (bracketed_row | bare_row)[adopt])) >> '}';

} // namespace
} // namespace expressions

void parse_expression(Parsing& parsing, const char*& first) {
    run_grammar(expressions::expression, parsing, first);
}

void parse_values(Parsing& parsing, const char*& first) {
    run_grammar(expressions::values, parsing, first);
}

void parse_constant(Parsing& parsing, const char*& first) {
    run_grammar(expressions::constant, parsing, first);
}

void parse_name_endings(Parsing& parsing, const char*& first) {
    const char* const start = first;
    if (first != parsing.end && (*first == '.' || *first == '['))
        run_grammar(expressions::endings, parsing, first);
    parsing.is_plain &= first == start;
}

void parse_loop(Parsing& parsing, const char*& first) {
    run_grammar(expressions::loop, parsing, first);
}

void parse_comprehension(Parsing& parsing, const char*& first) {
    run_grammar(expressions::comprehension, parsing, first);
}

Term parse_cells(std::string_view braces) {
    std::vector<Term> terms;
    Parsing parsing{terms, braces.data() + braces.size()};
    if (is_set_comprehension(braces))
        parsing.open_brackets.push_back(braces.data());
    else
        parsing.nesting_of_cells = 0;
    const char* first = braces.data();
    run_grammar(expressions::cells | expected("values in braces"), parsing, first);
    return std::move(terms.front());
}

} // namespace nogood::syntax
