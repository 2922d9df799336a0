#include "formats/xcsp3/lowering.hpp"

#include "formats/decimal_text.hpp"
#include "model/validate.hpp"

#include <fmt/core.h>

namespace nogood::xcsp3 {
namespace {

/// One number that orders as the items do: each outweighs any change in those after it.
Expression lexicographic_sum(const Problem& problem, const Expressions& items, const Node& node) {
    Expressions weights(items.size());
    WideValue weight = 1;
    WideValue reach = 0;
    for (std::size_t index = items.size(); index-- > 0;) {
        const auto [low, high] = range_of(problem, items[index] + 0).bounds;
        if (is_integer(weight))
            reach += weight * std::max(std::abs(low), std::abs(high));
        if (!is_integer(weight) || !is_integer(-reach))
            node.refuse("more lexicographic combinations than fit in 64 bits");
        weights[index] = static_cast<Value>(weight);
        weight *= WideValue{high} - low + 1;
    }
    return sum(weighted(items, weights));
}

Expression objective_value(Context& context, const Node& node) {
    if (node.name() != "minimize" && node.name() != "maximize")
        node.refuse();
    const std::string_view type = node.attribute("type").value_or("expression");
    node.expect(type == "expression" ? "@type" : "@type list coeffs");
    if (type == "expression")
        return context.read.single(node);
    Expressions terms = context.read.list(node.child_or_self("list"));
    if (const Node coefficients = node.child("coeffs"))
        terms = weighted(terms, context.read.list(coefficients, terms.size()));
    if (type == "nValues")
        return distinct_count(context.problem, terms, {});
    if (type == "lex")
        return lexicographic_sum(context.problem, terms, node);
    const std::map<std::string_view, Operator> kinds{{"sum", Operator::add},
                                                     {"product", Operator::multiply},
                                                     {"minimum", Operator::minimum},
                                                     {"maximum", Operator::maximum}};
    if (!kinds.contains(type))
        node.refuse(fmt::format("the type '{}'", type));
    return {kinds.at(type), std::move(terms)};
}

} // namespace

int objective_places(const Node& node) {
    const std::string_view note = node.attribute("note").value_or("");
    const auto unit = note.starts_with(unit_heading) ? to_decimal(note.substr(unit_heading.size()))
                                                     : std::nullopt;
    return unit && unit->units == 1 ? unit->places : 0;
}

void lower_objectives(Context& context, const Node& node) {
    node.expect_attributes("@combination");
    const std::vector<Node> parts = node.children();
    if (parts.empty())
        return;
    if (parts.size() > 1 && node.attribute("combination") != "lexico")
        node.refuse("several objectives and a combination other than 'lexico'");
    if (context.intake.has_objective())
        node.fail("the problem already has an objective");
    const bool maximize = parts.front().name() == "maximize";
    Expressions values;
    for (const Node& part : parts) {
        context.place = part.place();
        const Expression value = objective_value(context, part);
        values.push_back(part.name() == parts.front().name() ? value : -value);
    }
    context.intake.set_objective(Objective{values.size() == 1
                                               ? values.front()
                                               : lexicographic_sum(context.problem, values, node),
                                           maximize, objective_places(node)},
                                 context.place);
}

} // namespace nogood::xcsp3
