#include "grammars/statement_grammar.hpp"

#include "grammars/expression_grammar.hpp"
#include "grammars/tokens.hpp"

namespace nogood::syntax {
namespace statements {
namespace {

using Kind = Term::Kind;
using x3::lit;
using x3::omit;

constexpr auto keep_keyword = [](auto& context) {
    x3::get<Statement>(context).text = x3::_attr(context).text;
};
/// Moves the top term to a member of the statement.
constexpr auto keep(std::optional<Term> Statement::*member) {
    return [member](auto& context) {
        std::vector<Term>& terms = parsing_of(context).terms;
        x3::get<Statement>(context).*member = std::move(terms.back());
        terms.pop_back();
    };
}
constexpr auto note_probability = [](auto& context) {
    x3::get<Statement>(context).is_probability = true;
};

/// A part of the expression grammar, which is compiled by itself.
constexpr auto parsed_by(void (*parse)(Parsing&, const char*&)) {
    return x3::no_skip[Step([parse](const auto& context, const char*& first) {
        parse(parsing_of(context), first);
        return true;
    })];
}
constexpr auto expression = parsed_by(parse_expression);
constexpr auto endings = parsed_by(parse_name_endings);
constexpr auto reference = name_term >> endings;
/// No word is reserved, so `hyp a for b in c` is five atoms. An index or a field shows the loop.
constexpr Step after_expansion([](const auto& context, const char*) {
    return !parsing_of(context).is_plain;
});
constexpr auto repeats = -(after_expansion >> parsed_by(parse_comprehension));

std::size_t length_of_word(std::string_view text) {
    return std::max(name_length(text), word_length(text));
}
constexpr Scanned word([](std::string_view text, auto&) { return length_of_word(text); });
constexpr Scanned word_with_indices([](std::string_view text, auto&) {
    std::size_t length = length_of_word(text);
    for (std::size_t index = length; index > 0 && text.substr(length).starts_with('[');)
        length += index = scan_brackets(text.substr(length));
    return length;
});
/// Takes in whatever looks like a lone number, so that the reader can say what is wrong with it.
constexpr Scanned amount_text([](std::string_view text, auto&) -> std::size_t {
    const std::string_view token = text.substr(0, text.find_first_of(" \t\n#};"));
    const bool is_expression =
        name_length(token) > 0 || token.find_first_of("(*/") != token.npos ||
        token.substr(0, token.find_first_of("eE")).find_first_of("+-", 1) != token.npos;
    return is_expression ? 0 : token.size();
});

constexpr auto finish = line_end | expected("the end of the line");
constexpr auto finish_formula = line_end | expected("an operator or the end of the line");
constexpr auto formula = expression >> finish_formula;
constexpr auto comma = -lit(',');

/// Scanning a number first gives the better message for a name that starts with a digit.
constexpr auto no_name(const char* what) {
    return -&integer_token >> expected(what);
}

constexpr auto label = -(&(word_with_indices >> ':') >>
                         (omit[word[push(Kind::name)]] >> endings)[keep(&Statement::label)] >> ':');

constexpr auto value = integer_term | name_term | expected("a number or a symbol");
constexpr auto
    atom = reference >>
           -(equals_sign >> value >> endings)[join(Kind::comparison, Infix::equal)] >> repeats;
constexpr auto first_atom = atom | no_name("an atom");

// A variable may be called IN, as Indiana is: the keyword is the last such word.
constexpr auto in = omit[keyword("in")];
constexpr auto last_in = in >> !(*(',' | (!in >> omit[&name_token >> word_with_indices])) >> in);
constexpr auto chosen_rows = omit[keyword("rows")] >>
                             (braces_term | expected("row numbers in braces"))[adopt];
constexpr Step after_name([](const auto& context, const char*) {
    return parsing_of(context).terms.back().kind == Kind::name;
});
constexpr auto domain = parsed_by(parse_values) >> -(after_name >> chosen_rows);
constexpr auto variables = (reference | no_name("a name")) >> *(comma >> !last_in >> reference) >>
                           (last_in | no_name("'in' and the values")) >> domain >> finish;

constexpr auto relation = (reference | expected("a name")) >> ('=' | expected("'='")) >>
                          (braces_term | expected("rows in braces")) >> finish;

constexpr auto shown = reference >>
                       -('=' >> expression)[join(Kind::definition, Infix::none)] >> repeats;
constexpr auto show = *(shown >> comma) >>
                      (line_end | expected("a name, or a named expression such as total = x + y"));

constexpr auto cost = omit[keyword("cost")];
constexpr auto amount =
    ((&(amount_text >> line_end) >> omit[amount_text[push(Kind::decimal)]]) |
     (line_end >> expected("a number")) | expression[note_expansion])[keep(&Statement::amount)] >>
    finish_formula;
/// An atom may be called `prob`, so it is the keyword only before what no list of atoms holds.
constexpr auto prob =
    omit[keyword("prob")] >>
    !(line_end | ',' | '=' | (omit[name_token] >> (line_end | ',' | '=' | omit[name_token])));
constexpr auto hypotheses = first_atom >> *(comma >> !cost >> !prob >> atom) >>
                            ((cost >> amount) | (prob[note_probability] >> amount) | line_end |
                             expected("'cost', 'prob' or the end of the line"));

constexpr auto soft = label >> expression >>
                      ((cost >> amount) | line_end |
                       expected("an operator, 'cost' or the end of the line"));

constexpr auto definition = (name_term | no_name("a name")) >> ('=' | expected("'='")) >>
                            parsed_by(parse_constant) >> finish_formula;

constexpr auto
    facts = label >>
            -(&lit('!') >> refuse("a fact is an atom; to deny one, write axiom !a")) >> first_atom
            >> *(-(lit(',') | '&' | "∧") >> atom) >>
            (line_end | expected("the end of the line (a formula needs 'axiom')"));

constexpr auto rule =
    (&(word_with_indices >> ":-") | label) >> first_atom >>
    (lit("<-") | "←" | "⇐" | expected("'<-' after the rule's head, which is one atom")) >> formula;

/// The reader makes sense of it, since it may have any number of digits.
constexpr Scanned long_number_text([](std::string_view text, auto&) {
    return std::min(text.find_first_not_of("0123456789.eE+-*/"), text.size());
});
constexpr auto long_number = omit[long_number_text[push(Kind::decimal)]] | expected("a number");
constexpr auto weight =
    first_atom >> long_number >>
    (omit[keyword("else")] | expected("'else' and the weight if it is false")) >> long_number
    >> finish;

constexpr auto column_of_table = expected("a column, as in column part.sku text");
constexpr auto column = (name_term | column_of_table) >> ('.' | column_of_table) >>
                        (name_term | integer_term | column_of_table) >>
                        (name_term | expected("'text' or 'key'")) >> finish;

constexpr Scanned printed_name([](std::string_view text, auto&) {
    return std::max(scan_name(text), indexed_name_length(text));
});
constexpr auto row_value = omit[mark('(')[push(Kind::tuple)]] >>
                           *(!lit(')') >> value[adopt] >> comma) >> ')';
constexpr auto positive_literal = omit[printed_name[push(Kind::name)]] >>
                                  -('=' >>
                                    (row_value | value))[join(Kind::comparison, Infix::equal)];
constexpr auto literal = positive_literal | (omit[mark('!')[push(Kind::complement)]] >>
                                             (positive_literal | expected("a name"))[adopt]);
constexpr auto literals = *(literal >> comma) >>
                          (line_end | expected("an item such as x=3, a or !a"));

bool parse_body(Parsing& parsing, const char*& first, Statement& statement) {
    const auto run = [&](const auto& grammar) {
        return run_grammar(x3::with<Statement>(statement)[grammar], parsing, first);
    };
    switch (statement.keyword) {
    case Keyword::var:
        return run(variables);
    case Keyword::rel:
        return run(relation);
    case Keyword::minimize:
    case Keyword::maximize:
        return run(formula);
    case Keyword::show:
        return run(show);
    case Keyword::hyp:
        return run(hypotheses);
    case Keyword::fact:
        return run(facts);
    case Keyword::rule:
        return run(rule);
    case Keyword::atom:
        return run(first_atom >> *(comma >> atom) >> finish);
    case Keyword::symbols:
        return run(*(name_term >> comma) >> (line_end | expected("a name")));
    case Keyword::begin:
        return run((integer_term | expected("the format's version, 1 to 3")) >> finish);
    case Keyword::end:
        return run(finish);
    case Keyword::soft:
        return run(soft);
    case Keyword::closed:
        return run((reference | no_name("the name of an atom")) >> *(comma >> reference) >> finish);
    case Keyword::weight:
        return run(weight);
    case Keyword::multiply:
        return run(long_number >> finish);
    case Keyword::column:
        return run(column);
    case Keyword::let:
        return run(definition[note_expansion]);
    case Keyword::loop:
        return run(parsed_by(parse_loop)[note_expansion] >>
                   (':' | &lit('{') | (',' >> expected("a binding such as i in 1..n")) |
                    (&(keyword("and") | keyword("or")) >> refuse("write & for and, and | for or")) |
                    expected("',', 'where' or ':'")) >>
                   *lit('\n'));
    case Keyword::unknown:
        return true;
    default:
        return run(label >> formula);
    }
}

constexpr auto first_word =
    omit[word[keep_keyword]] | expected("a keyword such as var, con, rule or axiom");

/// How statements nest in loops.
class StatementParser {
public:
    StatementParser(const char*& first, const char* end) : first_(first), end_(end) {}

    /// False if it met a word that starts no statement, after which nothing can be read.
    bool parse(Statement& statement, int depth = 0, bool is_in_block = false) {
        constexpr int deepest = 100;
        Parsing parsing{.terms = statement.terms, .end = end_, .is_in_block = is_in_block};
        run_grammar(x3::with<Statement>(statement)[first_word], parsing, first_);
        if (depth > deepest)
            throw SyntaxError("loops may nest at most 100 deep", statement.text.data());
        statement.keyword = keyword_of(statement.text);
        parse_body(parsing, first_, statement);
        statement.is_plain = parsing.is_plain;
        if (statement.keyword != Keyword::loop)
            return statement.keyword != Keyword::unknown;
        if (!run_grammar(lit('{'), parsing, first_))
            return parse(statement.body.emplace_back(), depth + 1, is_in_block);
        const char* const brace = first_ - 1;
        while (!run_grammar(*(lit('\n') | ';') >> '}', parsing, first_)) {
            if (run_grammar(*(lit('\n') | ';'), parsing, first_) && is_at_end(parsing))
                throw SyntaxError("this '{' is never closed", brace);
            if (!parse(statement.body.emplace_back(), depth + 1, true))
                return false;
        }
        return run_grammar(finish, parsing, first_);
    }

    /// Passes over empty lines.
    bool is_at_end(Parsing& parsing) {
        run_grammar(*lit('\n'), parsing, first_);
        return run_grammar(x3::eoi, parsing, first_);
    }

private:
    const char*& first_;
    const char* end_;
};

} // namespace
} // namespace statements

Keyword keyword_of(std::string_view word) {
    for (const auto& [spelling, meaning] : keywords)
        if (is_keyword(word, spelling))
            return meaning;
    return Keyword::unknown;
}

bool parse_statement(std::string_view& text, Statement& statement) {
    statement.label = statement.amount = std::nullopt;
    statement.is_probability = false;
    statement.terms.clear();
    statement.body.clear();
    Parsing parsing{statement.terms, text.data() + text.size()};
    const char* first = text.data();
    statements::StatementParser parser(first, parsing.end);
    if (parser.is_at_end(parsing))
        return false;
    parser.parse(statement);
    text = {first, parsing.end};
    return true;
}

Statement parse_definition(std::string_view text) {
    Statement statement{.keyword = Keyword::let, .text = text.substr(0, 0), .is_plain = false};
    Parsing parsing{statement.terms, text.data() + text.size()};
    const char* first = text.data();
    run_grammar(statements::definition >> *x3::lit('\n') >> (x3::eoi | expected("no more")),
                parsing, first);
    return statement;
}

std::vector<Term> parse_literals(std::string_view text) {
    std::vector<Term> terms;
    Parsing parsing{terms, text.data() + text.size()};
    const char* first = text.data();
    run_grammar(statements::literals, parsing, first);
    return terms;
}

} // namespace nogood::syntax
