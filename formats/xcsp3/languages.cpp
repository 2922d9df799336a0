// Constraints that list their words or give an automaton for them.

#include "formats/possible_values.hpp"
#include "formats/xcsp3/lowering.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace nogood::xcsp3 {
namespace {

/// Tables are most of the bytes of most files, so their rows bypass the grammar.
class RowScanner {
public:
    RowScanner(Context& context, const Node& node)
        : context_(context), node_(node), next_(node.text().data()) {}

    RelationPointer scan(std::size_t arity) {
        auto relation = std::make_shared<Relation>(arity);
        std::vector<Value> row(arity);
        while (peek() != '\0') {
            take('(', arity);
            for (std::size_t column = 0; column < arity; ++column) {
                row[column] = cell();
                take(column + 1 < arity ? ',' : ')', arity);
            }
            relation->add_row(row);
        }
        return relation;
    }

private:
    /// The text of an element ends in a zero byte.
    char peek() {
        while (is_blank(*next_))
            ++next_;
        return *next_;
    }

    void take(char wanted, std::size_t arity) {
        if (peek() != wanted)
            context_.document.fail(
                {next_, 1}, fmt::format("expected '{}': each row has {} values", wanted, arity));
        ++next_;
    }

    static bool ends_cell(char letter) {
        return letter == ',' || letter == ')' || letter == '(' || letter == '\0' ||
               is_blank(letter);
    }

    Value cell() {
        peek();
        const char* const start = next_;
        Value number = 0;
        for (; *next_ >= '0' && *next_ <= '9' && next_ - start < 18; ++next_)
            number = number * 10 + (*next_ - '0');
        if (next_ != start && ends_cell(*next_))
            return context_.document.decoded(number);
        while (!ends_cell(*next_))
            ++next_;
        return other_cell({start, next_});
    }

    Value other_cell(std::string_view word) {
        if (word == "*")
            return any_value;
        if (const auto number = context_.document.integer(word))
            return *number;
        if (is_symbol_name(word) && !context_.problem.symbols().empty())
            return context_.problem.symbol(word);
        if (word.starts_with('{') || word.starts_with('%') ||
            read_interval(context_.document, word))
            node_.refuse("sets, ranges or parameters in its rows");
        context_.document.fail(word, "expected a value or *");
    }

    Context& context_;
    Node node_;
    const char* next_;
};

RelationPointer shared_table(Context& context, const Node& node, std::size_t arity) {
    RelationPointer& known = context.tables_by_place[{arity, node.place().offset}];
    if (!known) {
        RelationPointer& equal = context.tables_by_text[{arity, node.text()}];
        known = equal = equal ? equal : RowScanner(context, node).scan(arity);
    }
    return known;
}

/// A table of one column may be written like a domain, with values that no variable has.
Expression unary_table(Context& context, const Node& node, const Expression& tested, bool allowed) {
    std::vector<Item> items = context.read.items(node);
    Domain everything;
    if (std::erase_if(items, [](const Item& item) { return item.text == "*"; }) > 0)
        everything = possible_values(context.problem, tested);
    if (!context.problem.symbols().empty())
        std::erase_if(items, [](const Item& item) {
            return item.kind == Item::Kind::word && is_symbol_name(item.text);
        });
    return Condition{Operator::member, {}, context.read.values(items).unite(everything), !allowed}(
        tested);
}

/// For a letter as XCSP3's hybrid tables spell it: `*`, `≠0`, `≤3`, or the complement `∁{1,2}`.
std::optional<Condition> letter_condition(const Context& context, const Item& item) {
    constexpr std::pair<std::string_view, Operator> signs[] = {
        {"≠", Operator::not_equal}, {"≤", Operator::less_equal}, {"≥", Operator::greater_equal},
        {"﹤", Operator::less},     {"﹥", Operator::greater},   {"<", Operator::less},
        {">", Operator::greater},   {"=", Operator::equal}};
    const std::string_view complement = complement_sign;
    const std::string_view text = item.text;
    if (text == "*")
        return Condition{Operator::member, {}, {}, true};
    if (text == complement)
        return Condition{Operator::member, {}, context.read.values({item})};
    if (text.starts_with(complement))
        if (const auto range = read_interval(context.document, text.substr(complement.size())))
            return Condition{Operator::member, {}, Domain::range(range->low, range->high), true};
    for (const auto& [sign, relation] : signs)
        if (text.starts_with(sign))
            if (const auto number = context.document.integer(text.substr(sign.size())))
                return Condition{relation, *number};
    return std::nullopt;
}

Automaton& read_automaton(Context& context, const Node& node, const Expressions& word) {
    const std::string_view text = node.text();
    Automaton& automaton = context.automata[text];
    if (automaton.transitions && !automaton.depends_on_word &&
        text.find('%') == std::string_view::npos)
        return automaton;
    auto transitions = std::make_shared<Relation>(3);
    automaton = {transitions, {}};
    for (const Item& item : context.read.items(node)) {
        const std::vector<Item>& parts = context.read.tuple(item, 3);
        const Value from = automaton.state(parts[0].text);
        const Value to = automaton.state(parts[2].text);
        const auto condition = letter_condition(context, parts[1]);
        automaton.depends_on_word |= condition.has_value();
        const Domain read =
            condition
                ? condition->passing(possible_values(context.problem, word)).value_or(Domain{})
                : context.read.values({parts[1]});
        for (const Interval& letters : read.intervals()) {
            check_item_count(WideValue{letters.high} - letters.low + transitions->size());
            for (const Value letter : Domain::range(letters.low, letters.high))
                transitions->add_row(std::array{from, letter, to});
        }
    }
    return automaton;
}

void post_regular(Context& context, Expressions word, RelationPointer transitions, Value start,
                  Expressions finals) {
    context.post({Operator::regular,
                  {list_of(std::move(word)), start, list_of(std::move(finals))},
                  std::move(transitions)});
}

/// The states that never occur in one column of the transitions.
Expressions states_missing_from(const Automaton& automaton, int column) {
    std::vector<bool> occurs(automaton.states.size());
    for (std::size_t row = 0; row < automaton.transitions->size(); ++row)
        occurs[automaton.transitions->at(row, column)] = true;
    Expressions result;
    for (Value state = 0; state < std::ssize(occurs); ++state)
        if (!occurs[state])
            result.emplace_back(state);
    return result;
}

} // namespace

void lower_extension(Context& context, const Node& node) {
    Expressions scope = context.read.list(node.required("list"));
    const bool allowed = !node.child("conflicts");
    if (allowed == !node.child("supports") || scope.empty())
        node.fail("<extension> needs variables, and either <supports> or <conflicts>");
    const Node rows = node.child(allowed ? "supports" : "conflicts");
    if (scope.size() == 1 && rows.text().find('(') == std::string_view::npos)
        return context.post(unary_table(context, rows, scope.front(), allowed));
    RelationPointer relation = shared_table(context, rows, scope.size());
    context.post((allowed ? in_table : not_in_table)(std::move(scope), std::move(relation)));
}

void lower_regular(Context& context, const Node& node) {
    Expressions word = context.read.list(node.required("list"));
    Automaton& automaton = read_automaton(context, node.required("transitions"), word);
    // A state without transitions is numbered here, since the automaton is shared.
    std::unordered_map<std::string_view, Value> isolated;
    const auto state = [&](const Item& item) {
        const auto found = automaton.states.find(item.text);
        const Value next = std::ssize(automaton.states) + std::ssize(isolated);
        return (found != automaton.states.end() ? found : isolated.emplace(item.text, next).first)
            ->second;
    };
    Expressions finals;
    for (const Item& item : context.read.items(node.required("final")))
        finals.emplace_back(state(item));
    post_regular(context, std::move(word), automaton.transitions,
                 state(context.read.item(node.required("start"))), std::move(finals));
}

void lower_mdd(Context& context, const Node& node) {
    Expressions word = context.read.list(node.required("list"));
    const Automaton& automaton = read_automaton(context, node.required("transitions"), word);
    const Expressions roots = states_missing_from(automaton, 2);
    if (roots.size() != 1)
        node.fail(fmt::format("<mdd> needs one root, but has {}", roots.size()));
    post_regular(context, std::move(word), automaton.transitions, roots.front().constant(),
                 states_missing_from(automaton, 0));
}

/// The automaton's state is how many of the values have occurred so far.
void lower_precedence(Context& context, const Node& node) {
    Expressions word = context.read.list(node.child_or_self("list"));
    const Domain alphabet = possible_values(context.problem, word);
    const Node given = node.child("values");
    check_item_count(alphabet.size());
    const std::vector<Value> values = given ? context.read.constants(given) : alphabet.values();
    std::unordered_map<Value, Value> ranks;
    for (const Value value : values)
        if (!ranks.emplace(value, std::ssize(ranks)).second)
            given.fail("the values of <precedence> must all differ");
    const Value last_state = std::min(std::ssize(values), std::ssize(word));
    check_item_count(WideValue{last_state} * alphabet.size());

    auto transitions = std::make_shared<Relation>(3);
    Expressions finals;
    for (Value seen = 0; seen <= last_state; ++seen) {
        for (const Value letter : alphabet) {
            const auto rank = ranks.find(letter);
            if (rank == ranks.end() || rank->second < seen)
                transitions->add_row(std::array{seen, letter, seen});
            else if (rank->second == seen)
                transitions->add_row(std::array{seen, letter, seen + 1});
        }
        if (seen == std::ssize(values) || !given.flag_attribute("covered", false))
            finals.emplace_back(seen);
    }
    post_regular(context, std::move(word), transitions, 0, std::move(finals));
}

} // namespace nogood::xcsp3
