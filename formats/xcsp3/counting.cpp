// Constraints that add up or count.

#include "formats/xcsp3/functions.hpp"
#include "formats/xcsp3/lowering.hpp"

#include <algorithm>

namespace nogood::xcsp3 {
namespace {

/// Values, among which a range stands for all that it holds.
Expressions read_values(Context& context, const Node& node) {
    const std::vector<Item> items = context.read.items(node);
    if (std::ranges::count(items, Item::Kind::range, &Item::kind) == 0)
        return context.read.expressions(items);
    const std::vector<Value> constants = context.read.constants(node);
    return {constants.begin(), constants.end()};
}

} // namespace

Domain excepted_values(Context& context, const Node& node) {
    const Node except = node.child("except");
    return except ? context.read.values(context.read.items(except)) : Domain{};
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
    std::vector<Occurrences> counts;
    counts.reserve(occurs.size());
    for (const Item& item : occurs)
        counts.push_back(item.kind == Item::Kind::range ? Occurrences(item.range)
                                                        : context.read.expression(item));
    post_cardinality(context, items, values, counts,
                     node.child("values").flag_attribute("closed", false));
}

} // namespace nogood::xcsp3
