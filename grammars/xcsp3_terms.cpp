#include "grammars/xcsp3_terms.hpp"

#include <boost/spirit/home/x3.hpp>

namespace nogood::xcsp3 {
namespace term_grammar {

namespace x3 = boost::spirit::x3;

auto begin_as(Term::Kind kind) {
    return [kind](auto& context) {
        const auto& matched = x3::_attr(context);
        x3::_val(context) = Term{kind, {matched.begin(), matched.end()}, {}};
    };
}
const auto make_call = [](auto& context) { x3::_val(context).kind = Term::Kind::call; };
const auto add_part = [](auto& context) {
    x3::_val(context).parts.push_back(std::move(x3::_attr(context)));
};

const x3::rule<class TermTag, Term> term = "term";

const auto blank = x3::char_(" \t\r\n");
const auto word = x3::raw[x3::lexeme[+~x3::char_(" \t\r\n(){},")]];
const auto parts = -(term[add_part] % ',');
const auto term_def =
    ((x3::raw[x3::lit(complement_sign)] >> &x3::lit('{'))[begin_as(Term::Kind::set)] > '{' > parts >
     '}') |
    (word[begin_as(Term::Kind::word)] >> -(x3::lit('(')[make_call] > parts > ')')) |
    (x3::raw[x3::lit('(')][begin_as(Term::Kind::tuple)] > parts > ')') |
    (x3::raw[x3::lit('{')][begin_as(Term::Kind::set)] > parts > '}');

BOOST_SPIRIT_DEFINE(term)

/// Looked for before parsing, because the parser recurses.
const char* too_deep_bracket(std::string_view text, int max_depth) {
    int depth = 0;
    for (const char& letter : text) {
        depth += (letter == '(' || letter == '{') - (letter == ')' || letter == '}');
        if (depth > max_depth)
            return &letter;
    }
    return nullptr;
}

} // namespace term_grammar

ParsedTerms parse_terms(std::string_view text, int max_depth) {
    namespace x3 = boost::spirit::x3;
    if (const char* bracket = term_grammar::too_deep_bracket(text, max_depth))
        return {{}, bracket, "brackets may nest at most " + std::to_string(max_depth) + " deep"};
    ParsedTerms result;
    const char* position = text.data();
    const char* const end = position + text.size();
    try {
        for (Term next;
             x3::phrase_parse(position, end, term_grammar::term, term_grammar::blank, next);)
            result.terms.push_back(std::move(next));
    } catch (const x3::expectation_failure<const char*>& failure) {
        position = failure.where();
        result.complaint = "expected a closing bracket, or a comma and another operand";
    }
    x3::parse(position, end, *term_grammar::blank);
    if (position != end && result.complaint.empty())
        result.complaint = std::string("unexpected '") + *position + "'";
    if (!result.complaint.empty())
        result.fault = position;
    return result;
}

} // namespace nogood::xcsp3
