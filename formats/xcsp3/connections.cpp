// Constraints in which values stand for positions.

#include "formats/xcsp3/lowering.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::xcsp3 {
namespace {

IndexedList read_indexed(Context& context, const Node& list) {
    IndexedList result{context.read.list(list), list.integer_attribute("startIndex", 0)};
    if (result.items.empty())
        list.fail(fmt::format("<{}> is empty", list.name()));
    return result;
}

/// Which of several matching positions an index must name.
enum class Rank { any, first, last };

Rank read_rank(const Node& node) {
    const std::string_view name = node.attribute("rank").value_or("any");
    if (name != "any" && name != "first" && name != "last")
        node.fail("'rank' must be any, first or last");
    return name == "any" ? Rank::any : name == "first" ? Rank::first : Rank::last;
}

/// `list[index]` passes `matches`, and no position of a better rank does.
void post_match_at(Context& context, const IndexedList& list, const Expression& index, Rank rank,
                   const Condition& matches) {
    context.post(matches(element(from_zero(index, list.start), list.items)));
    for (Value at = 0; rank != Rank::any && at < list.size(); ++at)
        context.post(implies(matches(list.items[at]), rank == Rank::first
                                                          ? index <= at + list.start
                                                          : index >= at + list.start));
}

/// Some position that passes `wanted` holds an extreme item, and none of a better rank does.
void post_extreme_position(Context& context, const IndexedList& list, Operator extremum, Rank rank,
                           const Condition& wanted) {
    if (wanted.relation == Operator::equal)
        return post_match_at(context, list, wanted.operand, rank,
                             {Operator::equal, {extremum, list.items}});
    const bool least = extremum == Operator::minimum;
    const Operator beats = least ? Operator::less : Operator::greater;
    const Operator ties = least ? Operator::less_equal : Operator::greater_equal;
    Matrix tests;
    for (Value at = 0; at < list.size(); ++at)
        tests.push_back({wanted(at + list.start)});
    for_each_pair(list.items.size(), [&](std::size_t a, std::size_t b) {
        tests[a].push_back({rank == Rank::last ? beats : ties, {list.items[a], list.items[b]}});
        tests[b].push_back({rank == Rank::first ? beats : ties, {list.items[b], list.items[a]}});
    });
    Expressions ways;
    for (Expressions& way : tests)
        ways.push_back(all_of(std::move(way)));
    context.post(any_of(std::move(ways)));
}

void post_matrix_element(Context& context, const Node& node, const Condition& matches) {
    const Node given = node.child("matrix");
    if (node.child("list") || read_rank(node.required("index")) != Rank::any)
        node.refuse("a matrix and also a list or a rank");
    const Matrix rows = context.read.matrix(given);
    const Expressions index = context.read.list(node.child("index"), 2);
    const Value first_row = given.integer_attribute("startRowIndex", 0);
    const Value first_column = given.integer_attribute("startColIndex", 0);
    const Value width = std::ssize(rows.front());
    Expressions cells;
    for (const Expressions& row : rows)
        cells.insert(cells.end(), row.begin(), row.end());

    const auto is_constant = [](const Expression& cell) { return cell.is(Operator::constant); };
    if (matches.relation == Operator::equal && std::ranges::all_of(cells, is_constant)) {
        RelationPointer& table = context.tables_by_place[{3, given.place().offset}];
        if (!table || given.text().find('%') != std::string_view::npos) {
            std::vector<std::vector<Value>> triples;
            for (Value at = 0; at < std::ssize(cells); ++at)
                triples.push_back(
                    {at / width + first_row, at % width + first_column, cells[at].constant()});
            table = make_relation(3, triples);
        }
        return context.post(in_table({index[0], index[1], matches.operand}, table));
    }
    context.post(is_position(index[0], first_row, rows.size()));
    context.post(is_position(index[1], first_column, width));
    const Expression at =
        from_zero(index[0], first_row) * width + from_zero(index[1], first_column);
    context.post(matches(element(at, std::move(cells))));
}

} // namespace

void lower_extremum(Context& context, const Node& node) {
    const IndexedList list = read_indexed(context, node.required("list"));
    const Operator kind = node.name().starts_with("min") ? Operator::minimum : Operator::maximum;
    if (node.name().ends_with("Arg"))
        return post_extreme_position(context, list, kind, read_rank(node),
                                     context.read.condition(node.required("condition")));
    const Node index = node.child("index");
    if (index)
        post_extreme_position(context, list, kind, read_rank(index),
                              {Operator::equal, context.read.single(index)});
    if (!index || node.child("condition"))
        context.post(context.read.condition(node.required("condition"))({kind, list.items}));
}

void lower_element(Context& context, const Node& node) {
    const Node value = node.child("value");
    if (!value == !node.child("condition"))
        node.fail("<element> needs either <value> or <condition>");
    const Condition matches = value ? Condition{Operator::equal, context.read.single(value)}
                                    : context.read.condition(node.child("condition"));
    if (node.child("matrix"))
        return post_matrix_element(context, node, matches);
    const IndexedList list = read_indexed(context, node.required("list"));
    if (const Node index = node.child("index"))
        return post_match_at(context, list, context.read.single(index), read_rank(index), matches);
    Expressions ways;
    for (const Expression& item : list.items)
        ways.push_back(matches(item));
    context.post(any_of(std::move(ways)));
}

void lower_channel(Context& context, const Node& node) {
    const IndexedList first = read_indexed(context, node.child_or_self("list"));
    const std::vector<Node> lists = node.has_children() ? node.children("list") : std::vector{node};
    const Node value = node.child("value");
    if (lists.size() > (value ? 1 : 2))
        node.fail("<channel> takes one list, two lists, or a list and a value");
    if (value) {
        const Expression index = context.read.single(value);
        Expressions links{first.holds(index)};
        for (Value at = 0; at < first.size(); ++at)
            links.push_back(
                {Operator::equivalent, {first.items[at] == 1, index == at + first.start}});
        return context.post(all_of(std::move(links)));
    }
    const IndexedList second = read_indexed(context, lists.back());
    if (first.size() > second.size())
        node.fail("the first list of <channel> cannot be longer than the second");
    post_inverse(context, first, second, lists.size() == 1);
}

void lower_circuit(Context& context, const Node& node) {
    const IndexedList list = read_indexed(context, node.child_or_self("list"));
    Expressions successors;
    Expressions visited;
    for (Value at = 0; at < list.size(); ++at) {
        successors.push_back(from_zero(list.items[at], list.start));
        visited.push_back(list.items[at] != at + list.start);
    }
    context.post({Operator::circuit, std::move(successors)});
    if (const Node size = node.child("size"))
        context.post(sum(std::move(visited)) == context.read.single(size));
}

} // namespace nogood::xcsp3
