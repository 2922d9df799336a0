#include "formats/flatzinc/resolver.hpp"

#include "formats/suggest.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <ranges>
#include <utility>

namespace nogood::flatzinc {

using Kind = Node::Kind;

Argument Resolver::stored(std::span<const Scalar> scalars, bool is_array) {
    Argument result{static_cast<std::uint32_t>(draft_.scalars.size()),
                    static_cast<std::uint32_t>(scalars.size()), 0, is_array};
    for (const Scalar scalar : scalars)
        result.kinds |= scalar.kind;
    draft_.scalars.insert(draft_.scalars.end(), scalars.begin(), scalars.end());
    return result;
}

std::optional<std::size_t> Resolver::number_of(std::string_view name) const {
    constexpr std::string_view prefix = "X_INTRODUCED_";
    if (!name.starts_with(prefix) || !name.ends_with('_') ||
        name.substr(prefix.size()).starts_with('0'))
        return std::nullopt;
    std::size_t number = 0;
    const auto [end, fault] =
        std::from_chars(name.data() + prefix.size(), name.data() + name.size(), number);
    // The list stays smaller than the text.
    const bool is_near = number < draft_.source->text().size() / sizeof(std::optional<Argument>);
    return fault == std::errc() && end == &name.back() && is_near ? std::optional(number)
                                                                  : std::nullopt;
}

void Resolver::define(const Node& name, Argument meaning) {
    const auto number = number_of(name.text);
    if (number && *number >= introduced_.size())
        introduced_.resize(*number + 1);
    const bool is_new = number ? !std::exchange(introduced_[*number], meaning)
                               : names_.emplace(name.text, meaning).second;
    if (!is_new || name.text == "true" || name.text == "false")
        draft_.fail(name, syntax::cited(name.text) + " is already declared");
}

Argument Resolver::named(const Node& node) const {
    if (const auto number = number_of(node.text);
        number && *number < introduced_.size() && introduced_[*number])
        return *introduced_[*number];
    if (const auto found = names_.find(node.text); found != names_.end())
        return found->second;
    std::vector<std::string_view> known;
    std::ranges::copy(names_ | std::views::keys, std::back_inserter(known));
    std::ranges::sort(known);
    draft_.fail(node, "unknown name " + syntax::cited(node.text) + did_you_mean(node.text, known));
}

Argument Resolver::argument(const Node& node) {
    if (node.kind == Kind::name && node.text != "true" && node.text != "false")
        return named(node);
    if (node.kind != Kind::list) {
        const Scalar only = scalar(node);
        return stored({&only, 1}, false);
    }
    items_.clear();
    for (const Node& part : node.parts())
        items_.push_back(scalar(part));
    return stored(items_, true);
}

Scalar Resolver::scalar(const Node& node) {
    switch (node.kind) {
    case Kind::integer:
        if (node.number < min_integer || node.text.ends_with("infinity"))
            draft_.fail(node, fmt::format("an integer is from {} to {}", min_integer, max_integer));
        return {integer_constant, node.number};
    case Kind::real:
        return {float_constant};
    case Kind::range:
    case Kind::set:
        if (node.size > 1 && node.first_part().kind == Kind::real)
            return {float_constant};
        draft_.sets.push_back(set(node));
        return {set_constant, std::ssize(draft_.sets) - 1};
    case Kind::name:
        if (node.text == "true" || node.text == "false")
            return {boolean_constant, node.text == "true" ? 1 : 0};
        if (const Argument meaning = named(node); !meaning.is_array)
            return draft_[meaning].front();
        draft_.fail(node, "expected one value, but this is an array");
    case Kind::access: {
        const Argument array = named(node);
        const Value index = integer(node.first_part());
        if (!array.is_array || index < 1 || index > array.count)
            draft_.fail(node, fmt::format("{} has no item {}", syntax::cited(node.text), index));
        return draft_[array][index - 1];
    }
    default:
        draft_.fail(node, "expected a number, a Boolean, a set or a variable");
    }
}

Value Resolver::integer(const Node& node) {
    const Scalar found = scalar(node);
    if (found.kind != integer_constant)
        draft_.fail(node, "expected an integer");
    return found.value;
}

Domain Resolver::set(const Node& node) {
    std::vector<Value> members;
    if (node.kind == Kind::range) {
        for (const Node& end : node.parts())
            members.push_back(end.text.ends_with("infinity") ? std::max(end.number, min_integer)
                                                             : integer(end));
        return Domain::range(members[0], members[1]);
    }
    if (node.kind == Kind::set) {
        for (const Node& member : node.parts())
            members.push_back(integer(member));
        return Domain::of_values(members);
    }
    const Scalar found = scalar(node);
    if (found.kind != set_constant)
        draft_.fail(node, "expected a set of integers");
    return draft_.sets[found.value];
}

} // namespace nogood::flatzinc
