// Finds each constraint's lowering, and unfolds blocks, groups and slides.

#include "formats/xcsp3/lowering.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace nogood::xcsp3 {
namespace {

void lower_intension(Context& context, const Node& node) {
    context.post(context.read.single(node.child_or_self("function")));
}

void lower_clause(Context& context, const Node& node) {
    context.post(any_of(context.read.list(node.child_or_self("list"))));
}

struct ConstraintKind {
    std::string_view name;
    void (*lower)(Context&, const Node&);
    /// As for `Node::expect`.
    std::string_view shape;
};

constexpr std::string_view extremum_shape = "list list@startIndex index index@rank condition";
constexpr std::string_view position_shape = "@rank list list@startIndex condition";

constexpr ConstraintKind constraint_kinds[] = {
    {"intension", lower_intension, "function"},
    {"extension", lower_extension, "list supports conflicts"},
    {"regular", lower_regular, "list transitions start final"},
    {"mdd", lower_mdd, "list transitions"},
    {"allDifferent", lower_all_different, "list* matrix except"},
    {"allEqual", lower_all_equal, "list* except"},
    {"ordered", lower_ordered, "@case list lengths operator"},
    {"lex", lower_lex, "list* matrix operator"},
    {"precedence", lower_precedence, "list values values@covered"},
    {"sum", lower_sum, "list coeffs condition"},
    {"count", lower_count, "list values condition"},
    {"nValues", lower_n_values, "list except condition"},
    {"cardinality", lower_cardinality, "list values values@closed occurs"},
    {"minimum", lower_extremum, extremum_shape},
    {"maximum", lower_extremum, extremum_shape},
    {"minimumArg", lower_extremum, position_shape},
    {"maximumArg", lower_extremum, position_shape},
    {"element", lower_element,
     "list list@startIndex matrix matrix@startRowIndex matrix@startColIndex index index@rank "
     "value condition"},
    {"channel", lower_channel, "list* list@startIndex value"},
    {"noOverlap", lower_no_overlap, "@zeroIgnored origins lengths"},
    {"cumulative", lower_cumulative, "origins lengths ends heights condition"},
    {"binPacking", lower_bin_packing,
     "list sizes condition conditions conditions@startIndex limits loads"},
    {"knapsack", lower_knapsack, "list weights profits limit condition*"},
    {"flow", lower_flow, "list balance arcs weights condition"},
    {"circuit", lower_circuit, "list list@startIndex size"},
    {"instantiation", lower_instantiation, "list values"},
    {"clause", lower_clause, "list"},
};

constexpr std::string_view reification_shape = " @reifiedBy @hreifiedFrom @hreifiedTo";

bool is_reified(const Node& node) {
    return node.attribute("reifiedBy") || node.attribute("hreifiedFrom") ||
           node.attribute("hreifiedTo");
}

/// Ties what `lower` posts to the node's truth variables, if it has any.
template <class Lower>
void reify(Context& context, const Node& node, Lower lower) {
    if (!is_reified(node))
        return lower();
    Expressions parts;
    Expressions* const outer = std::exchange(context.reified, &parts);
    lower();
    context.reified = outer;
    const Expression holds = all_of(std::move(parts));
    if (const auto flag = node.attribute("reifiedBy"))
        context.post({Operator::equivalent, {context.read.single(*flag), holds}});
    if (const auto flag = node.attribute("hreifiedFrom"))
        context.post(implies(context.read.single(*flag), holds));
    if (const auto flag = node.attribute("hreifiedTo"))
        context.post(implies(holds, context.read.single(*flag)));
}

/// A constraint whose shape has been checked, and which may have parameters.
class Template {
public:
    explicit Template(const Node& node)
        : node_(node),
          kind_(std::ranges::find(constraint_kinds, node.name(), &ConstraintKind::name)) {
        if (kind_ == std::end(constraint_kinds))
            node.refuse();
        node.expect(std::string(kind_->shape).append(reification_shape));
        for (const char* const name : {"reifiedBy", "hreifiedFrom", "hreifiedTo"})
            find_parameters(node.attribute(name).value_or(""));
        for (const Node& part : node.has_children() ? node.children() : std::vector{node})
            find_parameters(part.text());
    }

    std::size_t numbered() const { return numbered_; }

    void post(Context& context) const {
        reify(context, node_, [&] { kind_->lower(context, node_); });
    }

    void post(Context& context, std::vector<Item> arguments) const {
        if (arguments.size() < numbered_ || (arguments.size() > numbered_ && !has_rest_))
            throw Error(fmt::format("the template takes {}{} arguments, not {}",
                                    has_rest_ ? "at least " : "", numbered_, arguments.size()));
        context.read.bind(std::move(arguments), numbered_);
        post(context);
        context.read.unbind();
    }

private:
    void find_parameters(std::string_view text) {
        for (auto sign = text.find('%'); sign != std::string_view::npos; sign = text.find('%')) {
            text.remove_prefix(sign + 1);
            has_rest_ |= text.starts_with("...");
            std::uint32_t index = 0;
            if (std::from_chars(text.data(), text.data() + text.size(), index).ec == std::errc{})
                numbered_ = std::max(numbered_, std::size_t{index} + 1);
        }
    }

    Node node_;
    const ConstraintKind* kind_;
    std::size_t numbered_ = 0;
    bool has_rest_ = false;
};

void unfold_group(Context& context, const Node& node) {
    node.expect_attributes(reification_shape);
    const std::vector<Node> parts = node.children();
    if (parts.empty() || parts.front().name() == "args")
        node.fail("<group> starts with a constraint");
    const Template pattern(parts.front());
    for (std::size_t index = 1; index < parts.size(); ++index) {
        if (parts[index].name() != "args")
            parts[index].refuse();
        parts[index].expect_attributes("");
        context.place = parts[index].place();
        if (const auto id = node.attribute("id"))
            context.label = fmt::format("{}[{}]", *id, index - 1);
        pattern.post(context, context.read.items(parts[index]));
    }
}

/// One list of a slide: each step takes `width` items, and then moves on by `stride`.
struct Window {
    std::vector<Item> items;
    Value stride = 1;
    Value width = 1;
};

Window read_window(Context& context, const Node& list, Value default_width) {
    if (list.name() != "list")
        list.refuse();
    list.expect_attributes("@offset @collect");
    Window window{context.read.items(list), list.integer_attribute("offset", 1),
                  list.integer_attribute("collect", default_width)};
    if (window.items.empty() || window.stride < 1 || window.width < 1)
        list.fail("a list that slides needs items, and 'offset' and 'collect' of at least 1");
    check_item_count(WideValue{window.width} * window.items.size() / window.stride);
    return window;
}

void unfold_slide(Context& context, const Node& node) {
    node.expect_attributes(std::string("@circular").append(reification_shape));
    const bool circular = node.flag_attribute("circular", false);
    const std::vector<Node> parts = node.children();
    if (parts.size() < 2 || parts.back().name() == "list")
        node.fail("<slide> holds lists and then a constraint");
    const Template pattern(parts.back());
    std::vector<Window> windows;
    for (const Node& list : std::span(parts).first(parts.size() - 1))
        windows.push_back(read_window(context, list, parts.size() == 2 ? pattern.numbered() : 1));

    const Window& first = windows.front();
    const Value last_start = std::ssize(first.items) - (circular ? 1 : first.width);
    for (Value step = 0; step * first.stride <= last_start; ++step) {
        std::vector<Item> arguments;
        for (const auto& [items, stride, width] : windows) {
            if (!circular && step * stride + width > std::ssize(items))
                node.fail("a later list of <slide> ends before the first");
            for (Value offset = 0; offset < width; ++offset)
                arguments.push_back(items[(step * stride + offset) % items.size()]);
        }
        pattern.post(context, std::move(arguments));
    }
}

} // namespace

void lower_constraints(Context& context, const Node& node) {
    std::vector<Node> pending{node}; // a stack, since blocks may nest to any depth
    for (bool is_top = true; !pending.empty(); is_top = false) {
        const Node next = pending.back();
        pending.pop_back();
        context.place = next.place();
        context.label = next.attribute("id").value_or("");
        if (!is_top && next.name() == "block" && is_reified(next)) {
            if (context.reified != nullptr)
                next.refuse("a reified block around it");
            reify(context, next, [&] { lower_constraints(context, next); });
        } else if (is_top || next.name() == "block") {
            next.expect_attributes(next.name() == "block" ? reification_shape : "");
            const std::vector<Node> inner = next.children();
            pending.insert(pending.end(), inner.rbegin(), inner.rend());
        } else if (next.name() == "group") {
            reify(context, next, [&] { unfold_group(context, next); });
        } else if (next.name() == "slide") {
            reify(context, next, [&] { unfold_slide(context, next); });
        } else {
            Template(next).post(context);
        }
    }
}

} // namespace nogood::xcsp3
