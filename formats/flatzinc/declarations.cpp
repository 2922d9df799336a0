#include "formats/flatzinc/declarations.hpp"

#include "grammars/spelling.hpp"

#include <fmt/core.h>

namespace nogood::flatzinc {
namespace {

bool is_float_type(const Node& type) {
    return type.is_name("float") || type.kind == Node::Kind::real ||
           (type.kind == Node::Kind::set && type.size > 1 &&
            type.first_part().kind == Node::Kind::real);
}

} // namespace

void DeclarationReader::read(const Item& item) {
    const Argument meaning = item.is_variable ? variables(item) : parameter(item);
    if (meaning.is_array != item.index_set.has_value())
        draft_.fail(item[item.value],
                    meaning.is_array ? "expected one value" : "expected an array");
    if (const auto length = length_of(item); length && *length != meaning.count)
        draft_.fail(item[item.name],
                    fmt::format("{} should have {} items, but has {}",
                                syntax::cited(item[item.name].text), *length, meaning.count));
    resolver_.define(item[item.name], meaning);
    for (const Node& annotation : item[item.annotations].parts()) {
        if (annotation.is_name("output_var") && !meaning.is_array)
            add_output(item, meaning, {});
        else if (annotation.text == "output_array" && meaning.is_array)
            add_output(item, meaning, index_sets_of(annotation, meaning));
        else if (annotation.is_name("is_defined_var") && !item.value && !meaning.is_array)
            draft_.variables.back().is_defined = true;
        else if (annotation.is_name("var_is_introduced") && !item.value && !meaning.is_array)
            draft_.variables.back().is_introduced = true;
        else
            annotations_.pass_over(annotation);
    }
}

std::optional<std::size_t> DeclarationReader::length_of(const Item& item) {
    if (!item.index_set || item[item.index_set].is_name("int"))
        return std::nullopt;
    const Domain indices = resolver_.set(item[item.index_set]);
    if (!indices.empty() && indices != Domain::range(1, indices.max()))
        draft_.fail(item[item.index_set], "the indices of an array run from 1");
    return indices.size();
}

Argument DeclarationReader::parameter(const Item& item) {
    if (!item.value)
        draft_.fail(item[item.name], "a parameter needs a value; if this is MiniZinc, compile it "
                                     "with 'minizinc -c --solver nogood'");
    const Node& type = item[item.type];
    const Argument meaning = resolver_.argument(item[item.value]);
    const int allowed = is_float_type(type)    ? float_constant | integer_constant | set_constant
                        : item.is_set          ? set_constant
                        : type.is_name("bool") ? boolean_constant
                                               : integer_constant;
    if ((meaning.kinds & ~allowed) != 0)
        draft_.fail(item[item.value], "this value is not of the declared type");
    return meaning;
}

Scalar DeclarationReader::new_variable(const Item& item, Domain domain) {
    const bool is_boolean = item[item.type].is_name("bool");
    draft_.variables.push_back({item[item.name].text, std::move(domain), is_boolean});
    return {is_boolean ? boolean_variable : integer_variable, std::ssize(draft_.variables) - 1};
}

Argument DeclarationReader::variables(const Item& item) {
    const Node& type = item[item.type];
    const Node& name = item[item.name];
    if (item.is_set || is_float_type(type))
        throw Unsupported(
            syntax::cited(name.text) +
                (item.is_set ? " is a set variable; 'minizinc --solver nogood' rewrites those"
                             : " is a float variable, and there are only integers and Booleans"),
            draft_.place(name.text.data()));
    const bool is_boolean = type.is_name("bool");
    Domain domain = is_boolean            ? Domain::range(0, 1)
                    : type.is_name("int") ? Domain::range(min_integer, max_integer)
                                          : resolver_.set(type);
    if (!item.value && item.index_set)
        draft_.fail(name, "an array of variables needs a list of its items");
    if (!item.value) {
        const Scalar variable = new_variable(item, std::move(domain));
        return resolver_.stored({&variable, 1}, false);
    }
    const Argument meaning = resolver_.argument(item[item.value]);
    if ((meaning.kinds & ~(is_boolean ? boolean_constant | boolean_variable
                                      : integer_constant | integer_variable)) != 0)
        draft_.fail(item[item.value], "this value is not of the declared type");
    if (is_boolean || type.is_name("int"))
        return meaning;
    // It is another name for what it is given, which has to lie in its domain too.
    bool is_possible = true;
    for (const Scalar scalar : draft_[meaning]) {
        if (scalar.is_variable())
            draft_.variables[scalar.value].domain =
                draft_.variables[scalar.value].domain.intersect(domain);
        else
            is_possible &= domain.contains(scalar.value);
    }
    if (!is_possible)
        draft_.variables[new_variable(item, {}).value].shown_name =
            fmt::format("_{}.impossible", name.text);
    return meaning;
}

std::vector<Interval> DeclarationReader::index_sets_of(const Node& annotation, Argument array) {
    std::vector<Interval> index_sets;
    double cells = 1;
    if (annotation.size > 1) {
        for (const Node& part : annotation.first_part().parts()) {
            const Domain indices = resolver_.set(part);
            index_sets.push_back(indices.empty() ? Interval{1, 0} : indices.intervals().front());
            cells *= static_cast<double>(indices.size());
            if (indices.intervals().size() > 1)
                draft_.fail(part, "an index set is a range");
        }
    }
    if (index_sets.empty() || cells != array.count)
        draft_.fail(annotation,
                    fmt::format("these index sets are not those of {} items", array.count));
    return index_sets;
}

/// A variable takes the name under which it is first printed. A constant gets a variable, so that
/// every name that is printed can also be asked about.
void DeclarationReader::add_output(const Item& item, Argument meaning,
                                   std::vector<Interval> index_sets) {
    const Node& name = item[item.name];
    if ((meaning.kinds & (set_constant | float_constant)) != 0)
        throw Unsupported("only integers and Booleans can be output",
                          draft_.place(name.text.data()));
    DraftOutput added{
        {std::string(name.text), std::move(index_sets), {}, item[item.type].is_name("bool")}};
    if (!outputs_.empty() && outputs_.back().output.name == name.text)
        return;
    for (Scalar scalar : draft_[meaning]) {
        if (!scalar.is_variable())
            scalar = new_variable(item, {scalar.value});
        DraftVariable& variable = draft_.variables[scalar.value];
        added.names.push_back(cell_name(added.output, std::ssize(added.names)));
        added.variables.push_back(scalar.value);
        variable.is_pinned = true;
        if (variable.shown_name.empty())
            variable.shown_name = added.names.back();
    }
    if (meaning.count == 0)
        draft_.variables.push_back(
            {.identifier = name.text, .domain = {0}, .shown_name = empty_array_name(added.output)});
    outputs_.push_back(std::move(added));
}

} // namespace nogood::flatzinc
