#include "grammars/flatzinc_grammar.hpp"

#include "grammars/flatzinc_tokens.hpp"

#include <boost/spirit/home/x3/auxiliary.hpp>
#include <boost/spirit/home/x3/core.hpp>
#include <boost/spirit/home/x3/directive.hpp>
#include <boost/spirit/home/x3/nonterminal.hpp>
#include <boost/spirit/home/x3/operator.hpp>

namespace nogood::flatzinc {
namespace item_grammar {

namespace x3 = boost::spirit::x3;
using Kind = Node::Kind;

/// The item being built, and the nodes whose parts are still being read.
struct Builder {
    static constexpr std::size_t max_nesting = 100;

    Item& item;
    std::array<std::size_t, max_nesting> open;
    std::size_t depth = 0;

    /// Makes the last node the parent of those that follow.
    void descend(Kind kind) {
        if (depth == max_nesting)
            throw syntax::SyntaxError("brackets may nest at most 100 deep",
                                      item.nodes.back().text.data());
        item.nodes.back().kind = kind;
        open[depth++] = item.nodes.size() - 1;
    }
    void ascend() {
        const std::size_t parent = open[--depth];
        item.nodes[parent].size = static_cast<std::uint32_t>(item.nodes.size() - parent);
    }
};

/// A parser made of a function of the builder and the rest of the text. It returns whether it
/// matched, and takes what it matched off the text. Each token also takes the blanks after it.
template <class Function>
struct Step : x3::parser<Step<Function>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    constexpr explicit Step(Function step) : function(step) {}

    bool parse(const char*& first, const char* last, const auto& context, const auto&,
               const auto&) const {
        std::string_view rest(first, last);
        const bool matched = function(x3::get<Builder>(context), rest);
        first = rest.data();
        return matched;
    }

    Function function;
};

constexpr auto action(auto change) {
    return Step([change](Builder& builder, std::string_view& rest) {
        change(builder, rest);
        return true;
    });
}

constexpr auto sign(std::string_view wanted) {
    return Step([wanted](Builder&, std::string_view& rest) { return take_sign(rest, wanted); });
}

constexpr auto word(std::string_view wanted) {
    return Step([wanted](Builder&, std::string_view& rest) { return take_word(rest, wanted); });
}

constexpr auto token(bool (*take)(std::string_view&, Node&)) {
    return Step([take](Builder& builder, std::string_view& rest) {
        Node node;
        if (!take(rest, node))
            return false;
        builder.item.nodes.push_back(node);
        return true;
    });
}

constexpr auto missing(const char* what) {
    return Step([what](Builder&, std::string_view& rest) -> bool { fail_expecting(what, rest); });
}

constexpr auto descend(Kind kind) {
    return action([kind](Builder& builder, auto&) { builder.descend(kind); });
}
constexpr auto ascend = action([](Builder& builder, auto&) { builder.ascend(); });

/// Opens a node at a bracket, or with no bracket at all.
constexpr auto opening(std::string_view bracket, Kind kind) {
    return Step([bracket, kind](Builder& builder, std::string_view& rest) {
        const std::string_view text = rest.substr(0, bracket.size());
        if (!take_sign(rest, bracket))
            return false;
        builder.item.nodes.push_back({.text = text});
        builder.descend(kind);
        return true;
    });
}

/// The tree that comes next is this part of the item.
constexpr auto as(Item::Part Item::*part) {
    return action(
        [part](Builder& builder, auto&) { builder.item.*part = builder.item.nodes.size(); });
}
constexpr auto mark(bool Item::*flag) {
    return action([flag](Builder& builder, auto&) { builder.item.*flag = true; });
}
constexpr auto is_a(Item::Kind kind) {
    return action([kind](Builder& builder, auto&) { builder.item.kind = kind; });
}

/// The two numbers just read become the ends of a range.
constexpr auto join_range = action([](Builder& builder, auto&) {
    std::vector<Node>& nodes = builder.item.nodes;
    const auto low = nodes.end() - 2;
    const bool is_real = low[0].kind == Kind::real || low[1].kind == Kind::real;
    nodes.insert(low, {is_real ? Kind::real : Kind::range, 3, low->text});
});

const x3::rule<class ExpressionTag> expression = "expression";

const auto number = token(take_number);
const auto name = token(take_name);
const auto value = expression | missing("a value");
const auto parts = -(expression >> *(sign(",") >> -expression));
const auto round_end = (sign(")") | missing("',' or ')'")) >> ascend;
const auto square_end = (sign("]") | missing("',' or ']'")) >> ascend;

const auto expression_def =
    (number >> -(sign("..") >> (number | missing("a number")) >> join_range)) |
    (name >> -((sign("(") >> descend(Kind::call) >> parts >> round_end) |
               (sign("[") >> descend(Kind::access) >> value >> square_end))) |
    (opening("[", Kind::list) >> parts >> square_end) |
    (opening("{", Kind::set) >> parts >> (sign("}") | missing("',' or '}'")) >> ascend) |
    token(take_string);

BOOST_SPIRIT_DEFINE(expression)

const auto annotations = as(&Item::annotations) >> opening("", Kind::list) >>
                         *(sign("::") >> (expression | missing("an annotation"))) >> ascend;

const auto predicate = word("predicate") >> is_a(Item::Kind::predicate) >>
                       action([](Builder&, std::string_view& rest) { skip_to_end_of_item(rest); });

const auto constraint = word("constraint") >> is_a(Item::Kind::constraint) >> as(&Item::value) >>
                        (expression | missing("a predicate")) >> annotations;

const auto objective = (word("minimize") >> is_a(Item::Kind::minimize)) |
                       (word("maximize") >> is_a(Item::Kind::maximize));
const auto solve = word("solve") >> annotations >> ((word("satisfy") >> is_a(Item::Kind::satisfy)) |
                                                    (objective >> as(&Item::value) >> value) |
                                                    missing("satisfy, minimize or maximize"));

const auto of = word("of") | missing("'of'");
const auto array = word("array") >> (sign("[") | missing("'['")) >> as(&Item::index_set) >> value >>
                   (sign("]") | missing("']'")) >> of;
const auto declaration = -array >> -(word("var") >> mark(&Item::is_variable)) >>
                         -(word("set") >> of >> mark(&Item::is_set)) >> as(&Item::type) >>
                         (expression | missing("a declaration, a constraint or a solve item")) >>
                         (sign(":") | missing("':'")) >> as(&Item::name) >>
                         (name | missing("a name")) >> annotations >>
                         -(sign("=") >> as(&Item::value) >> value);

const auto item = (constraint | predicate | solve | declaration) >> (sign(";") | missing("';'"));

} // namespace item_grammar

bool parse_item(std::string_view& text, Item& item) {
    namespace x3 = boost::spirit::x3;
    skip_blanks(text);
    if (text.empty())
        return false;
    item.nodes.clear();
    item = {.start = text.data(), .nodes = std::move(item.nodes)};
    item_grammar::Builder builder{item};
    const char* position = text.data();
    const char* const end = position + text.size();
    x3::parse(position, end, x3::with<item_grammar::Builder>(builder)[item_grammar::item]);
    text = {position, end};
    return true;
}

bool looks_like_flatzinc(std::string_view text) {
    skip_blanks(text);
    const bool is_variable = take_word(text, "var");
    if (take_word(text, "set") && !take_word(text, "of"))
        return false;
    Node first;
    if (take_name(text, first) &&
        (first.text == "bool" || first.text == "int" || first.text == "float"))
        return take_sign(text, ":");
    if (is_variable) // the text format has a name here, and no colon
        return first.text.empty() && text.find_first_of("{-0123456789") == 0 &&
               text.find(':') < text.find(';') && text.find(';') != std::string_view::npos;
    const bool is_keyword = first.text == "predicate" || first.text == "constraint" ||
                            first.text == "array" || first.text == "solve" ||
                            first.text == "include";
    return is_keyword && text.find(';') != std::string_view::npos;
}

} // namespace nogood::flatzinc
