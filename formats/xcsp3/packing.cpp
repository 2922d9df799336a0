// Constraints that share out room, time or flow.

#include "formats/possible_values.hpp"
#include "formats/xcsp3/lowering.hpp"

#include <algorithm>

namespace nogood::xcsp3 {
namespace {

/// One row a box and one column a dimension; a plain list has one dimension.
Matrix read_boxes(Context& context, const Node& node) {
    const std::vector<Item> items = context.read.items(node);
    if (!items.empty() && items.front().kind == Item::Kind::tuple)
        return context.read.matrix(node);
    return transposed({context.read.expressions(items)});
}

Expression read_capacity(Context& context, const Node& node) {
    const Condition condition = context.read.condition(node.required("condition"));
    if (condition.relation == Operator::less_equal)
        return condition.operand;
    if (condition.relation == Operator::less)
        return condition.operand - 1;
    const auto loads = condition.passing(Domain::range(0, max_integer));
    if (!loads || loads->intervals().size() != 1 || loads->min() != 0)
        node.refuse("a condition other than an upper limit");
    return loads->max();
}

/// One condition for every bin that is in use.
void post_common_condition(Context& context, const Packing& packing, const Condition& condition) {
    const Domain bins = possible_values(context.problem, packing.bins);
    check_item_count(WideValue{bins.size()} * packing.bins.size());
    const Domain sizes = possible_values(context.problem, packing.sizes);
    // Some bin is in use, so an upper limit is never below the load of an empty one.
    const bool is_limit =
        (condition.relation == Operator::less || condition.relation == Operator::less_equal) &&
        !sizes.empty() && sizes.min() >= 0;
    for (const Value bin : bins) {
        const Expression fits = condition(packing.load(bin));
        context.post(is_limit ? fits : implies(any_of(packing.tests(bin)), fits));
    }
}

void post_own_conditions(Context& context, const Packing& packing,
                         const std::vector<Condition>& conditions, Value start) {
    IndexedList limits{{}, start};
    for (const Condition& condition : conditions)
        limits.items.push_back(condition.operand);
    for (const Operator relation : {Operator::equal, Operator::less_equal})
        if (std::ranges::count(conditions, relation, &Condition::relation) == limits.size())
            return post_loads(context, packing, relation, limits);
    check_item_count(WideValue{conditions.size()} * packing.bins.size());
    for (const Expression& bin : packing.bins)
        context.post(limits.holds(bin));
    for (Value bin = 0; bin < limits.size(); ++bin)
        context.post(conditions[bin](packing.load(bin + start)));
}

Expression weighted_sum(Context& context, const Expressions& items, const Node& weights) {
    return sum(weighted(items, context.read.list(weights, items.size())));
}

} // namespace

void lower_no_overlap(Context& context, const Node& node) {
    Matrix origins = read_boxes(context, node.required("origins"));
    Matrix lengths = read_boxes(context, node.required("lengths"));
    // Beside tuples, a slice such as `p[][]` has a row for each box.
    const auto is_list = [](const Matrix& boxes) { return !boxes.empty() && boxes[0].size() == 1; };
    if (is_list(origins) != is_list(lengths) && origins.size() != lengths.size())
        (is_list(origins) ? origins : lengths) =
            context.read.matrix(node.required(is_list(origins) ? "origins" : "lengths"));
    if (origins.size() != lengths.size() ||
        (!origins.empty() && origins[0].size() != lengths[0].size()))
        node.fail("the <origins> and <lengths> of <noOverlap> must have one shape");
    post_no_overlap(context, origins, lengths, node.flag_attribute("zeroIgnored", true));
}

void lower_cumulative(Context& context, const Node& node) {
    const Expressions starts = context.read.list(node.required("origins"));
    const Expressions lengths = context.read.list(node.required("lengths"), starts.size());
    const Expressions heights = context.read.list(node.required("heights"), starts.size());
    context.post(
        {Operator::cumulative,
         {list_of(starts), list_of(lengths), list_of(heights), read_capacity(context, node)}});
    if (const Node given = node.child("ends")) {
        const Expressions ends = context.read.list(given, starts.size());
        for (std::size_t task = 0; task < starts.size(); ++task)
            context.post(starts[task] + lengths[task] == ends[task]);
    }
}

void lower_bin_packing(Context& context, const Node& node) {
    Packing packing{context.read.list(node.required("list"))};
    packing.sizes = context.read.list(node.required("sizes"), packing.bins.size());
    std::vector<Node> rules = node.children();
    std::erase_if(rules,
                  [](const Node& part) { return part.name() == "list" || part.name() == "sizes"; });
    if (rules.size() != 1)
        node.fail("<binPacking> needs one of <condition>, <conditions>, <limits> and <loads>");
    const Node& rule = rules.front();
    if (rule.name() == "condition")
        return post_common_condition(context, packing, context.read.condition(rule));
    const Operator relation = rule.name() == "loads" ? Operator::equal : Operator::less_equal;
    std::vector<Condition> conditions;
    for (const Item& item : context.read.items(rule))
        conditions.push_back(rule.name() == "conditions"
                                 ? context.read.condition(item)
                                 : Condition{relation, context.read.expression(item)});
    post_own_conditions(context, packing, conditions, rule.integer_attribute("startIndex", 0));
}

void lower_knapsack(Context& context, const Node& node) {
    const Expressions items = context.read.list(node.required("list"));
    std::vector<Condition> conditions;
    if (const Node limit = node.child("limit")) {
        const Item item = context.read.item(limit);
        conditions.push_back(item.kind == Item::Kind::tuple
                                 ? context.read.condition(item)
                                 : Condition{Operator::less_equal, context.read.expression(item)});
    }
    for (const Node& part : node.children("condition"))
        conditions.push_back(context.read.condition(part));
    if (conditions.size() != 2)
        node.fail("<knapsack> needs a condition on the weights and then one on the profits");
    context.post(conditions[0](weighted_sum(context, items, node.required("weights"))));
    context.post(conditions[1](weighted_sum(context, items, node.required("profits"))));
}

/// Nodes are numbered from 0, or from 1 if the arcs show that. A balance is outflow less inflow.
void lower_flow(Context& context, const Node& node) {
    const Matrix arcs = context.read.matrix(node.required("arcs"));
    const Expressions flows = context.read.list(node.required("list"), arcs.size());
    const Expressions balances = context.read.list(node.required("balance"));
    std::vector<Value> ends;
    for (const Item& arc : context.read.items(node.child("arcs")))
        for (const Item& end : context.read.tuple(arc, 2))
            ends.push_back(context.read.constant(end));
    const auto [lowest, highest] = std::ranges::minmax(ends);
    const Value first = highest == std::ssize(balances) ? 1 : 0;
    if (lowest < first || highest > std::ssize(balances))
        node.child("arcs").fail("an arc ends at a node that has no balance");
    Matrix terms(balances.size());
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
        terms[ends[2 * arc] - first].push_back(flows[arc]);
        terms[ends[2 * arc + 1] - first].push_back(-flows[arc]);
    }
    for (std::size_t at = 0; at < balances.size(); ++at)
        context.post(sum(terms[at]) == balances[at]);
    if (node.child("weights") || node.child("condition"))
        context.post(context.read.condition(node.required("condition"))(
            weighted_sum(context, flows, node.required("weights"))));
}

} // namespace nogood::xcsp3
