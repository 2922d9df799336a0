#include "formats/names.hpp"

#include "grammars/spelling.hpp"
#include "model/check.hpp"

#include <array>
#include <charconv>

namespace nogood {

std::string quote_name(std::string_view name) {
    return syntax::is_plain_name(name) ? std::string(name) : syntax::in_quotes(name);
}

std::string quote_indexed_name(std::string_view name) {
    const bool is_indexed =
        name.ends_with(']') && syntax::is_plain_name(name.substr(0, name.find('['))) &&
        syntax::indexed_name_length(name) == name.size() && syntax::indexed_name_of(name) == name;
    return is_indexed ? std::string(name) : quote_name(name);
}

std::string label_text(const Constraint& constraint, std::string unlabelled) {
    const std::string& label = constraint.label;
    if (label.empty())
        return unlabelled;
    return syntax::leading_digits(label) == label.size() ? label : quote_indexed_name(label);
}

std::string soft_constraint_text(const Problem& problem, std::size_t index) {
    return label_text(problem.soft_constraints()[index].constraint,
                      soft_constraint_name(problem, index));
}

void append_value(std::string& text, const Problem& problem, Value value) {
    if (value >= min_integer) {
        std::array<char, 20> digits;
        const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
        text.append(digits.data(), end - digits.data());
    } else if (is_symbol(value)) {
        const std::string& name = problem.symbol_name(value);
        text += name == "undefined" ? syntax::in_quotes(name) : quote_name(name);
    } else {
        text += value == any_value ? "*" : "undefined";
    }
}

std::string value_text(const Problem& problem, Value value) {
    std::string text;
    append_value(text, problem, value);
    return text;
}

std::string variable_text(const Problem& problem, VariableId variable) {
    const Variable& declared = problem.variable(variable);
    std::string text = quote_indexed_name(declared.name);
    if (declared.atom_value)
        append_value(text += '=', problem, *declared.atom_value);
    return text;
}

std::string item_text(const Problem& problem, const Shown& item, Quoting quoting) {
    const Variable* const itself =
        item.name.empty() ? &problem.variable(item.value.variable()) : nullptr;
    if (itself != nullptr && itself->atom_value)
        return variable_text(problem, item.value.variable());
    const std::string& name = itself != nullptr ? itself->name : item.name;
    return quoting == Quoting::none ? name : quote_indexed_name(name);
}

std::string value_text(const Problem& problem, VariableId variable, Value value) {
    const RelationPointer& rows = problem.variable(variable).rows;
    if (!rows)
        return value_text(problem, value);
    std::string text = "(";
    for (int column = 0; column < rows->arity(); ++column) {
        if (column > 0)
            text += ',';
        append_value(text, problem, rows->at(value, column));
    }
    return text + ')';
}

std::optional<VariableId> mirrored_variable(const Problem& problem, const Variable& atom) {
    const auto found = atom.atom_value ? problem.find(atom.name) : std::nullopt;
    return found && !problem.variable(*found).is_atom ? found : std::nullopt;
}

} // namespace nogood
