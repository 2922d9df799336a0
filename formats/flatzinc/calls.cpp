#include "formats/flatzinc/calls.hpp"

#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::flatzinc {
namespace {

using PredicateIndex = std::unordered_map<std::string_view, std::vector<const Predicate*>>;

std::span<const Predicate* const> predicates_named(std::string_view name) {
    static const PredicateIndex index = [] {
        PredicateIndex all;
        for (const std::span<const Predicate> list : {builtins(), global_predicates()})
            for (const Predicate& predicate : list)
                all[predicate.name].push_back(&predicate);
        return all;
    }();
    const auto found = index.find(name);
    if (found == index.end())
        return {};
    return found->second;
}

/// Sets the call's predicate and reification, from the first of that name that fits.
void find_predicate(const Draft& draft, const Node& node, std::size_t arity, Call& call) {
    std::string_view name = node.text;
    const Reification asked = name.ends_with("_reif")  ? Reification::full
                              : name.ends_with("_imp") ? Reification::half
                                                       : Reification::none;
    if (asked != Reification::none)
        name = name.substr(0, name.rfind('_'));
    for (const Predicate* candidate : predicates_named(name)) {
        const Predicate& predicate = *candidate;
        const bool has_result = predicate.takes_result && arity > predicate.parameters.size();
        call.predicate = &predicate;
        call.reification = asked == Reification::none && has_result ? Reification::full : asked;
        if (call.arity() == arity)
            return;
    }
    if (call.predicate != nullptr)
        draft.fail(node,
                   fmt::format("{} takes {} arguments, not {}", node.text, call.arity(), arity));
    throw Unsupported("unknown predicate " + syntax::cited(node.text) +
                          "; compile the model with 'minizinc -c --solver nogood'",
                      draft.place(node.text.data()));
}

void check_type(const Draft& draft, const Node& node, Argument argument, char parameter) {
    struct Type {
        char letter;
        int kinds;
        const char* one;
        const char* many;
    };
    constexpr int constants = integer_constant | boolean_constant;
    constexpr Type types[]{
        {'i', constants | integer_variable | boolean_variable, "an integer", "integers"},
        {'b', boolean_constant | boolean_variable, "a Boolean", "Booleans"},
        {'c', constants, "a constant", "constants"},
        {'s', set_constant, "a set of integers", "sets"}};
    const bool is_array = parameter < 'a';
    const Type& type = *std::ranges::find(types, parameter | 0x20, &Type::letter);
    if (argument.is_array != is_array || (argument.kinds & ~type.kinds) != 0)
        draft.fail(node, is_array ? fmt::format("expected an array of {}", type.many)
                                  : fmt::format("expected {}", type.one));
}

void read_annotation(const Node& annotation, Call& call, AnnotationReader& others) {
    const std::string_view name = annotation.text;
    const Node* const part = annotation.size > 1 ? &annotation.first_part() : nullptr;
    const bool has_string = part != nullptr && part->kind == Node::Kind::string;
    // A model may also write these two itself, without the prefix.
    const std::string_view plain = name.substr(name.starts_with("mzn_") ? 4 : 0);
    if (has_string &&
        (plain == "constraint_name" || (plain == "expression_name" && !call.is_named))) {
        call.origin = part->text;
        call.is_named = true;
    } else if (has_string && name == "mzn_path" && call.origin.empty()) {
        call.origin = part->text;
    } else if (part != nullptr && name == "defines_var") {
        call.defined = part->text;
    } else {
        others.pass_over(annotation);
    }
}

} // namespace

void read_call(const Item& item, Draft& draft, Resolver& resolver, AnnotationReader& annotations) {
    const Node& node = item[item.value];
    if (node.kind != Node::Kind::call)
        draft.fail(node, "expected a predicate and its arguments");
    Call call{.first_argument = static_cast<std::uint32_t>(draft.arguments.size()),
              .start = item.start};
    std::size_t arity = 0;
    for ([[maybe_unused]] const Node& part : node.parts())
        ++arity;
    find_predicate(draft, node, arity, call);
    for (std::string_view parameters = call.predicate->parameters;
         const Node& part : node.parts()) {
        check_type(draft, part, draft.arguments.emplace_back(resolver.argument(part)),
                   parameters.empty() ? 'b' : parameters.front());
        parameters.remove_prefix(parameters.empty() ? 0 : 1);
    }
    for (const Node& annotation : item[item.annotations].parts())
        read_annotation(annotation, call, annotations);
    draft.calls.push_back(call);
}

} // namespace nogood::flatzinc
