// Constraints that add up or count.

#include "formats/possible_values.hpp"
#include "formats/xcsp3/functions.hpp"
#include "formats/xcsp3/lowering.hpp"

#include <algorithm>

namespace nogood::xcsp3 {
namespace {

std::optional<Domain> as_constants(const Expressions& items) {
    std::vector<Value> values;
    for (const Expression& item : items) {
        if (!item.is(Operator::constant))
            return std::nullopt;
        values.push_back(item.constant());
    }
    return Domain::of_values(values);
}

/// For each item, whether it equals one of `values`.
Expressions tests_among(const Expressions& items, const Expressions& values) {
    const std::optional<Domain> constants = as_constants(values);
    check_item_count(WideValue{items.size()} * (constants ? 1 : values.size()));
    Expressions tests;
    for (const Expression& item : items) {
        if (values.size() == 1) {
            tests.push_back(item == values.front());
        } else if (constants) {
            tests.push_back(Expression::of_member(item, *constants));
        } else {
            Expressions ways;
            for (const Expression& value : values)
                ways.push_back(item == value);
            tests.push_back(any_of(std::move(ways)));
        }
    }
    return tests;
}

/// Values, among which a range stands for all that it holds.
Expressions read_values(Context& context, const Node& node) {
    const std::vector<Item> items = context.read.items(node);
    if (std::ranges::count(items, Item::Kind::range, &Item::kind) == 0)
        return context.read.expressions(items);
    const std::vector<Value> constants = context.read.constants(node);
    return {constants.begin(), constants.end()};
}

/// What follows from counts of distinct constants: they add up, and so do the values counted.
void post_cardinality_totals(Context& context, const Expressions& items, const Expressions& values,
                             const Expressions& counts, bool covers) {
    const Value total = std::ssize(items);
    if (const auto fixed = as_constants(counts)) {
        WideValue counted = 0;
        for (const Expression& count : counts)
            counted += count.constant();
        if (counted > total || (covers && counted < total))
            context.post(0);
        else if (counted == total && !covers)
            context.post(all_of(tests_among(items, values)));
        if (counted == total && !fixed->empty() && fixed->max() <= 1)
            context.post(all_different(items));
    } else if (covers) {
        context.post_implied(sum(counts) == total);
        context.post_implied(sum(weighted(counts, values)) == sum(items));
    } else {
        context.post_implied(sum(counts) <= total);
    }
}

} // namespace

Expressions weighted(Expressions items, const Expressions& coefficients) {
    for (std::size_t index = 0; index < items.size(); ++index)
        if (!identical(coefficients[index], 1))
            items[index] = {Operator::multiply, {coefficients[index], items[index]}};
    return items;
}

Domain excepted_values(Context& context, const Node& node) {
    const Node except = node.child("except");
    return except ? context.read.values(context.read.items(except)) : Domain{};
}

std::optional<Matrix> tests_by_value(const Problem& problem, const Expressions& items,
                                     const Domain& except) {
    constexpr std::size_t few_values = 256;
    const std::uint64_t value_count = possible_values(problem, items).subtract(except).size();
    if (value_count > std::max(few_values, 4 * items.size()))
        return std::nullopt;
    check_item_count(WideValue{value_count} * items.size());
    std::map<Value, Expressions> tests;
    for (const Expression& item : items)
        for (const Value value : possible_values(problem, item).subtract(except))
            tests[value].push_back(item == value);
    Matrix result;
    for (auto& [value, group] : tests)
        result.push_back(std::move(group));
    return result;
}

Expression distinct_count(const Problem& problem, const Expressions& items, const Domain& except) {
    Expressions terms;
    if (auto by_value = tests_by_value(problem, items, except)) {
        for (Expressions& tests : *by_value)
            terms.push_back(any_of(std::move(tests)));
        return sum(std::move(terms));
    }
    Matrix is_first; // each value is counted where it first occurs
    for (const Expression& item : items)
        is_first.push_back({!Expression::of_member(item, except)});
    for_each_pair(items.size(), [&](std::size_t a, std::size_t b) {
        is_first[b].push_back(items[a] != items[b]);
    });
    for (Expressions& tests : is_first)
        terms.push_back(all_of(std::move(tests)));
    return sum(std::move(terms));
}

void lower_sum(Context& context, const Node& node) {
    Expressions terms = context.read.list(node.required("list"));
    if (const Node coefficients = node.child("coeffs"))
        terms = weighted(terms, context.read.list(coefficients, terms.size()));
    context.post(context.read.condition(node.required("condition"))(sum(std::move(terms))));
}

void lower_count(Context& context, const Node& node) {
    const Expressions tests = tests_among(context.read.list(node.required("list")),
                                          read_values(context, node.required("values")));
    const Condition condition = context.read.condition(node.required("condition"));
    const Value most = std::ssize(tests);
    const bool is_at_least_one =
        condition.passing(Domain::range(0, most)) == Domain::range(1, most);
    context.post(is_at_least_one ? any_of(tests) : condition(sum(tests)));
}

void lower_n_values(Context& context, const Node& node) {
    const Expressions items = context.read.list(node.required("list"));
    const Domain except = excepted_values(context, node);
    const Condition condition = context.read.condition(node.required("condition"));
    const Value most = std::ssize(items);
    const auto allowed =
        except.empty() && most > 0 ? condition.passing(Domain::range(1, most)) : std::nullopt;
    if (allowed == Domain{1})
        context.post(chained(Operator::equal, items));
    else if (allowed == Domain{most})
        context.post(all_different(items));
    else if (allowed == Domain::range(2, most))
        context.post(!chained(Operator::equal, items));
    else
        context.post(condition(distinct_count(context.problem, items, except)));
}

void lower_cardinality(Context& context, const Node& node) {
    const Expressions items = context.read.list(node.required("list"));
    const Expressions values = read_values(context, node.required("values"));
    const std::vector<Item> occurs = context.read.items(node.required("occurs"));
    if (occurs.size() != values.size())
        node.child("occurs").fail("<occurs> needs one item for each of <values>");
    check_item_count(WideValue{items.size()} * values.size());
    Expressions counts;
    for (std::size_t index = 0; index < values.size(); ++index) {
        const Expression count = sum(tests_among(items, {values[index]}));
        if (occurs[index].kind == Item::Kind::range) {
            context.post(count >= occurs[index].range.low && count <= occurs[index].range.high);
        } else {
            counts.push_back(context.read.expression(occurs[index]));
            context.post(count == counts.back());
        }
    }
    const bool closed = node.child("values").flag_attribute("closed", false);
    if (closed)
        context.post(all_of(tests_among(items, values)));
    const std::optional<Domain> constants = as_constants(values);
    if (constants && constants->size() == values.size() && counts.size() == values.size())
        post_cardinality_totals(
            context, items, values, counts,
            closed || possible_values(context.problem, items).subtract(*constants).empty());
}

} // namespace nogood::xcsp3
