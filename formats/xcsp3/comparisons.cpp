// Constraints that compare variables, or lists of them.

#include "formats/xcsp3/functions.hpp"
#include "formats/xcsp3/lowering.hpp"

#include <fmt/core.h>

namespace nogood::xcsp3 {
namespace {

/// The `<list>` children, which have one length; or the node's own text.
Matrix read_lists(Context& context, const Node& node) {
    Matrix lists{context.read.list(node.child_or_self("list"))};
    if (node.has_children())
        for (const std::vector<Node> parts = node.children("list"); lists.size() < parts.size();)
            lists.push_back(context.read.list(parts[lists.size()], lists.front().size()));
    return lists;
}

/// A matrix is compared both by rows and by columns.
std::vector<Matrix> read_matrix_both_ways(Context& context, const Node& node) {
    if (node.child("list"))
        node.fail(fmt::format("<{}> takes lists or a matrix, not both", node.name()));
    const Matrix rows = context.read.matrix(node.child("matrix"));
    return {rows, transposed(rows)};
}

Expressions compare_items(Operator relation, const Expressions& a, const Expressions& b) {
    Expressions tests;
    for (std::size_t index = 0; index < a.size(); ++index)
        tests.push_back({relation, {a[index], b[index]}});
    return tests;
}

void post_different_lists(Context& context, const Matrix& lists, const Node& except) {
    const Matrix excepted = except ? context.read.matrix(except) : Matrix{};
    if (except && excepted.front().size() != lists.front().size())
        except.fail("the tuples of <except> must be as long as the lists");
    check_item_count(WideValue{lists.size()} * lists.size() * lists.front().size() / 2);
    for_each_pair(lists.size(), [&](std::size_t a, std::size_t b) {
        Expressions ways = compare_items(Operator::not_equal, lists[a], lists[b]);
        for (const Expressions& tuple : excepted)
            ways.push_back(all_of(compare_items(Operator::equal, lists[a], tuple)));
        context.post(any_of(std::move(ways)));
    });
}

Operator read_order(Context& context, const Node& node) {
    const auto name = node.attribute("case");
    if (!name)
        return context.read.comparison(context.read.item(node.required("operator")));
    const std::map<std::string_view, Operator> cases{{"increasing", Operator::less_equal},
                                                     {"strictlyIncreasing", Operator::less},
                                                     {"decreasing", Operator::greater_equal},
                                                     {"strictlyDecreasing", Operator::greater}};
    if (!cases.contains(*name) || node.child("operator"))
        node.fail("expected an <operator>, or a 'case' such as increasing or strictlyDecreasing");
    return cases.at(*name);
}

} // namespace

void lower_all_different(Context& context, const Node& node) {
    if (node.child("matrix")) {
        const Domain except = excepted_values(context, node);
        for (const Matrix& lines : read_matrix_both_ways(context, node))
            for (const Expressions& line : lines)
                post_different(context, line, except);
    } else if (const Matrix lists = read_lists(context, node); lists.size() == 1) {
        post_different(context, lists.front(), excepted_values(context, node));
    } else {
        post_different_lists(context, lists, node.child("except"));
    }
}

void lower_all_equal(Context& context, const Node& node) {
    const Matrix lists = read_lists(context, node);
    if (!node.child("except")) {
        for (const Expressions& items : lists.size() == 1 ? lists : transposed(lists))
            context.post(chained(Operator::equal, items));
    } else if (lists.size() == 1) {
        context.post(distinct_count(context.problem, lists[0], excepted_values(context, node)) <=
                     1);
    } else {
        node.refuse("several lists and <except>");
    }
}

void lower_ordered(Context& context, const Node& node) {
    const Expressions items = context.read.list(node.child_or_self("list"));
    const Operator order = read_order(context, node);
    const Node gaps = node.child("lengths");
    if (!gaps || items.empty())
        return context.post(chained(order, items));
    const Expressions lengths = context.read.list(gaps, items.size() - 1);
    for (std::size_t index = 0; index < lengths.size(); ++index)
        context.post({order, {items[index] + lengths[index], items[index + 1]}});
}

void lower_lex(Context& context, const Node& node) {
    const Operator order = read_order(context, node);
    if (order == Operator::equal || order == Operator::not_equal)
        node.child("operator").fail("expected one of lt, le, ge and gt");
    const bool strict = order == Operator::less || order == Operator::greater;
    const bool falling = order == Operator::greater || order == Operator::greater_equal;
    for (const Matrix& lists : node.child("matrix")
                                   ? read_matrix_both_ways(context, node)
                                   : std::vector<Matrix>{read_lists(context, node)})
        for (std::size_t next = 1; next < lists.size(); ++next)
            context.post({strict ? Operator::lex_less : Operator::lex_less_equal,
                          {list_of(lists[falling ? next : next - 1]),
                           list_of(lists[falling ? next - 1 : next])}});
}

void lower_instantiation(Context& context, const Node& node) {
    const std::vector<Item> values = context.read.items(node.required("values"));
    const Expressions items = context.read.list(node.required("list"), values.size());
    for (std::size_t index = 0; index < items.size(); ++index)
        if (values[index].text != "*")
            context.post(items[index] == context.read.expression(values[index]));
}

} // namespace nogood::xcsp3
