#include "formats/xcsp3/operands.hpp"

#include "formats/suggest.hpp"
#include "formats/xcsp3/functions.hpp"
#include "formats/xcsp3/keywords.hpp"
#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::xcsp3 {
namespace {

/// Whether the result rests on an operator that is undefined for some operands.
bool is_partial(const Expression& expression) {
    return expression.is(Operator::divide) || expression.is(Operator::remainder) ||
           expression.is(Operator::power) || expression.is(Operator::element) ||
           (!is_truth_valued(expression.kind()) &&
            std::ranges::any_of(expression.operands(), is_partial));
}

} // namespace

Expression Condition::operator()(Expression tested) const {
    if (relation != Operator::member)
        return {relation, {std::move(tested), operand}};
    Expression test = Expression::of_member(tested, set);
    if (!negated)
        return test;
    // Like any comparison, it is false of what is undefined.
    return is_partial(tested) ? is_defined(tested) && !test : !test;
}

std::optional<Domain> Condition::passing(const Domain& values) const {
    if (relation == Operator::member)
        return negated ? values.subtract(set) : values.intersect(set);
    if (!operand.is(Operator::constant))
        return std::nullopt;
    const Domain below = Domain::range(any_value, operand.constant() - 1);
    const Domain up_to = Domain::range(any_value, operand.constant());
    switch (relation) {
    case Operator::equal:
        return values.intersect({operand.constant()});
    case Operator::not_equal:
        return values.subtract({operand.constant()});
    case Operator::less:
        return values.intersect(below);
    case Operator::less_equal:
        return values.intersect(up_to);
    case Operator::greater:
        return values.subtract(up_to);
    default:
        return values.subtract(below);
    }
}

void OperandReader::bind(std::vector<Item> arguments, std::size_t numbered) {
    arguments_ = std::move(arguments);
    numbered_ = numbered;
}

void OperandReader::unbind() {
    arguments_.reset();
}

const std::vector<bool>& OperandReader::mentioned() {
    mentioned_.resize(problem_.variable_count());
    return mentioned_;
}

std::vector<Term> OperandReader::parse(std::string_view text) const {
    ParsedTerms parsed = parse_terms(text, max_expression_depth);
    if (parsed.fault)
        throw Error(parsed.complaint, document_.place(parsed.fault));
    return std::move(parsed.terms);
}

std::vector<Item> OperandReader::items(const Node& node) {
    const std::string_view text = node.text();
    std::vector<Term> parsed;
    std::vector<Term>& terms = arguments_ ? template_terms_[text.data()] : parsed;
    if (terms.empty())
        terms = parse(text);
    std::vector<Item> result;
    for (const Term& term : terms)
        append(term, result);
    return result;
}

void OperandReader::append(const Term& term, std::vector<Item>& items) {
    if (term.kind == Term::Kind::word)
        return append_word(term.text, items);
    Item item{term.kind == Term::Kind::tuple ? Item::Kind::tuple : Item::Kind::set, term.text};
    for (const Term& part : term.parts)
        append(part, item.parts);
    if (term.kind == Term::Kind::call && standard_spelling(term.text) != "set")
        item = {Item::Kind::expression, term.text, call(term.text, item.parts)};
    items.push_back(std::move(item));
}

void OperandReader::append_word(std::string_view word, std::vector<Item>& items) {
    if (word.front() == '%')
        return append_parameter(word, items);
    if (const auto number = document_.integer(word))
        return items.push_back({Item::Kind::expression, word, *number});
    if (const auto selection = declarations_.select(word)) {
        mentioned_.resize(problem_.variable_count());
        for (const VariableId cell : selection->cells) {
            if (cell != Selection::undefined_cell) {
                mentioned_[cell] = true;
                items.push_back({Item::Kind::expression, word, Expression::of_variable(cell)});
            } else if (selection->shape.empty()) {
                document_.fail(word, fmt::format("'{}' was given no domain", word));
            }
        }
        return check_item_count(items.size());
    }
    if (const auto range = read_interval(document_, word))
        return items.push_back({Item::Kind::range, word, {}, *range});
    if (const auto symbol = problem_.find_symbol(word))
        return items.push_back({Item::Kind::expression, word, *symbol});
    if (!append_repeats(word, items))
        items.push_back({Item::Kind::word, word});
}

void OperandReader::append_parameter(std::string_view word, std::vector<Item>& items) const {
    if (!arguments_)
        document_.fail(word, "a parameter can stand only in the template of <group> or <slide>");
    if (word == "%...") {
        items.insert(items.end(), arguments_->begin() + numbered_, arguments_->end());
        return;
    }
    const Value index = document_.integer(word.substr(1)).value_or(-1);
    if (index < 0 || index >= std::ssize(*arguments_))
        document_.fail(word, "expected a parameter such as %0 or %...");
    items.push_back((*arguments_)[index]);
}

/// `0x66` is 66 zeros.
bool OperandReader::append_repeats(std::string_view word, std::vector<Item>& items) {
    const auto cross = word.find('x');
    if (cross == std::string_view::npos)
        return false;
    const std::string_view repeated = word.substr(0, cross);
    const Value count = document_.integer(word.substr(cross + 1)).value_or(0);
    if (count <= 0 || (repeated != "*" && !read_interval(document_, repeated)))
        return false;
    check_item_count(WideValue{count} + items.size());
    append_word(repeated, items);
    items.resize(items.size() + count - 1, Item(items.back()));
    return true;
}

Expression OperandReader::call(std::string_view name, const std::vector<Item>& operands) const {
    const std::string function = standard_spelling(name);
    if (function != "in" && function != "notin")
        return apply_function(function, expressions(operands), document_.place(name.data()));
    if (operands.size() != 2)
        document_.fail(name, fmt::format("'{}' takes an operand and a set", name));
    const Expression tested = expression(operands[0]);
    const bool negated = function == "notin";
    if (std::ranges::all_of(operands[1].parts,
                            [](const Item& part) { return part.value.is(Operator::constant); }))
        return Condition{Operator::member, {}, values({operands[1]}), negated}(tested);
    Expressions tests;
    for (const Expression& candidate : expressions(operands[1].parts))
        tests.push_back(negated ? tested != candidate : tested == candidate);
    return negated ? all_of(std::move(tests)) : any_of(std::move(tests));
}

Expression OperandReader::single(std::string_view word) {
    std::vector<Item> found;
    for (const Term& term : parse(word))
        append(term, found);
    if (found.size() != 1)
        document_.fail(word, "expected one variable");
    return expression(found.front());
}

Item OperandReader::item(const Node& node) {
    std::vector<Item> found = items(node);
    if (found.size() != 1)
        node.fail(fmt::format("<{}> holds one item, not {}", node.name(), found.size()));
    return std::move(found.front());
}

Expressions OperandReader::list(const Node& node, std::size_t length) {
    Expressions result = list(node);
    if (result.size() != length)
        node.fail(fmt::format("<{}> has {} items, but {} are needed", node.name(), result.size(),
                              length));
    return result;
}

std::vector<Value> OperandReader::constants(const Node& node) {
    std::vector<Value> result;
    for (const Item& next : items(node)) {
        const Interval range =
            next.kind == Item::Kind::range ? next.range : Interval{constant(next), constant(next)};
        check_item_count(WideValue{range.high} - range.low + result.size());
        for (const Value value : Domain::range(range.low, range.high))
            result.push_back(value);
    }
    return result;
}

Matrix OperandReader::matrix(const Node& node) {
    const std::vector<Item> found = items(node);
    if (found.empty())
        node.fail(fmt::format("<{}> is empty", node.name()));
    Matrix rows;
    if (found.front().kind == Item::Kind::tuple) {
        for (const Item& row : found)
            rows.push_back(expressions(tuple(row, found.front().parts.size())));
        return rows;
    }
    const auto slice = declarations_.select(found.front().text);
    // PyCSP3 writes `[]` for the one index of a dimension of size 1.
    std::vector<Value> shape = slice ? slice->shape : std::vector<Value>{};
    while (shape.size() > 2 && std::ranges::count(shape, 1) > 0)
        shape.erase(std::ranges::find(shape, 1));
    if (shape.size() == 1) // a part of one row
        shape.insert(shape.begin(), 1);
    if (!slice || shape.size() != 2 || slice->cells.size() != found.size() ||
        found.back().text.data() != found.front().text.data())
        node.fail("a matrix is rows in brackets, or a whole slice of at most two dimensions, such "
                  "as x[][]");
    const Expressions cells = expressions(found);
    for (auto start = cells.begin(); start != cells.end(); start += shape[1])
        rows.emplace_back(start, start + shape[1]);
    return rows;
}

Expression OperandReader::expression(const Item& item) const {
    if (item.kind == Item::Kind::expression)
        return item.value;
    if (item.kind != Item::Kind::word)
        document_.fail(item.text, "expected a variable, a value or an expression");
    document_.fail(item.text, unknown_name_message(problem_, item.text));
}

Expressions OperandReader::expressions(const std::vector<Item>& items) const {
    Expressions result;
    result.reserve(items.size());
    for (const Item& next : items)
        result.push_back(expression(next));
    return result;
}

Value OperandReader::constant(const Item& item) const {
    if (!expression(item).is(Operator::constant))
        document_.fail(item.text, "expected a constant");
    return item.value.constant();
}

Domain OperandReader::values(const std::vector<Item>& items) const {
    std::vector<Interval> intervals;
    for (const Item& next : items) {
        if (next.kind == Item::Kind::set) {
            const Domain listed = values(next.parts);
            const Domain inner = next.text == complement_sign
                                     ? Domain::range(first_symbol, max_integer).subtract(listed)
                                     : listed;
            intervals.insert(intervals.end(), inner.intervals().begin(), inner.intervals().end());
        } else if (next.kind == Item::Kind::range) {
            intervals.push_back(next.range);
        } else {
            intervals.push_back({constant(next), constant(next)});
        }
    }
    return Domain::of_intervals(std::move(intervals));
}

Operator OperandReader::comparison(const Item& item) const {
    const Function* function = find_function(standard_spelling(item.text));
    if (!function || !is_comparison(function->kind))
        document_.fail(item.text, "expected one of lt, le, ge, gt, eq and ne");
    return function->kind;
}

Condition OperandReader::condition(const Item& item) const {
    const std::vector<Item>& parts = tuple(item, 2);
    if (const std::string test = standard_spelling(parts[0].text); test == "in" || test == "notin")
        return {Operator::member, {}, values({parts[1]}), test == "notin"};
    return {comparison(parts[0]), expression(parts[1])};
}

const std::vector<Item>& OperandReader::tuple(const Item& item, std::size_t length) const {
    if (item.kind != Item::Kind::tuple || item.parts.size() != length || length == 0)
        document_.fail(item.text, fmt::format("expected {} items in round brackets",
                                              std::max<std::size_t>(length, 1)));
    return item.parts;
}

} // namespace nogood::xcsp3
