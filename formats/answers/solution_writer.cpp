#include "formats/answers/solution_writer.hpp"

#include "formats/escape.hpp"
#include "formats/names.hpp"
#include "model/check.hpp"
#include "model/row_symbol.hpp"

#include <fmt/core.h>

#include <charconv>

namespace nogood {
namespace {

/// An atom that stands for a row prints as the row-valued variable did.
std::string atom_text(const Problem& problem, VariableId variable) {
    const Variable& atom = problem.variable(variable);
    std::string row;
    if (is_symbol(atom.atom_value.value_or(0))) {
        for (const std::string_view cell :
             row_symbol_cells(problem.symbol_name(*atom.atom_value))) {
            Value number = 0;
            std::from_chars(cell.data(), cell.data() + cell.size(), number);
            row += row.empty() ? '(' : ',';
            row += std::to_string(number) == cell ? std::string(cell) : quote_name(cell);
        }
    }
    return row.empty() ? variable_text(problem, variable)
                       : quote_indexed_name(atom.name) + "=" + row + ")";
}

} // namespace

SolutionWriter::SolutionWriter(const Problem& problem, SolutionStyle style,
                               const xcsp3::InstanceNotes& instance)
    : problem_(problem), style_(style), opening_("v"), closing_("\n") {
    if (style == SolutionStyle::dimacs) {
        for (VariableId variable = 0; variable < problem.variable_count(); ++variable)
            add_numbered(variable);
        closing_ = " 0\n";
        return;
    }
    for (const std::string& name : problem.symbols()) {
        const std::string spelled = value_text(problem, first_symbol + std::ssize(symbols_));
        symbols_.push_back(style == SolutionStyle::json    ? json_string(name)
                           : style == SolutionStyle::xcsp3 ? xml_text(spelled)
                                                           : spelled);
    }
    if (style == SolutionStyle::xcsp3) {
        opening_ = "v <instantiation> <list>";
        for (const auto& [code, symbol] : instance.codes)
            symbols_[symbol - first_symbol] = std::to_string(code);
    }
    for (const Shown& shown : problem.shown())
        if (problem.show_list() ||
            !mirrored_variable(problem, problem.variable(shown.value.variable())))
            add_shown(shown);
    if (style == SolutionStyle::xcsp3) {
        std::vector<bool> is_listed(problem.variable_count());
        for (const auto& [name, value] : problem.shown())
            if (name.empty())
                is_listed[value.variable()] = true;
        for (const VariableId variable : instance.variables)
            if (!is_listed[variable])
                add_shown({{}, Expression::of_variable(variable)});
        opening_ += " </list> <values>";
        closing_ = " </values> </instantiation>\n";
    } else if (style == SolutionStyle::json) {
        opening_ = "{\"solution\":{";
        closing_ = "}}\n";
    }
}

void SolutionWriter::add_numbered(VariableId variable) {
    const Variable& declared = problem_.variable(variable);
    if (declared.rows || !declared.domain.subtract({0, 1}).empty())
        throw Error(fmt::format(
            "the dimacs style is for atoms and 0/1 variables, and '{}' is neither", declared.name));
    items_.push_back({Expression::of_variable(variable), nullptr, true,
                      fmt::format(" {}", variable + 1), fmt::format(" -{}", variable + 1)});
}

void SolutionWriter::add_shown(const Shown& shown) {
    Item item{.value = shown.value};
    const Variable* declared =
        shown.value.is(Operator::variable) ? &problem_.variable(shown.value.variable()) : nullptr;
    const Variable* itself = shown.name.empty() ? declared : nullptr;
    const bool has_value_in_name = itself && itself->atom_value;
    const std::string name = item_text(problem_, shown);
    item.rows = declared ? declared->rows.get() : nullptr;
    item.is_truth = itself && itself->is_atom && style_ != SolutionStyle::xcsp3;

    if (style_ == SolutionStyle::xcsp3) {
        opening_ += " " + xml_text(name);
        item.prefix = " ";
    } else if (style_ == SolutionStyle::json) {
        const std::string key = "," + json_string(item_text(problem_, shown, Quoting::none)) + ":";
        item.prefix = item.is_truth ? key + "true" : key;
        item.if_false = has_value_in_name ? "" : key + "false";
    } else {
        item.prefix =
            " " + (item.is_truth ? atom_text(problem_, shown.value.variable()) : name + "=");
        item.if_false = has_value_in_name ? "" : " !" + name;
    }
    items_.push_back(std::move(item));
}

void SolutionWriter::append(std::string& text, const Assignment& solution) const {
    text += opening_;
    const std::size_t start = text.size();
    for (const Item& item : items_) {
        const Value value = item.value.is(Operator::variable)
                                ? solution[item.value.variable()]
                                : evaluate(problem_, item.value, solution);
        text += item.is_truth && value == 0 ? item.if_false : item.prefix;
        if (item.rows)
            append_row(text, *item.rows, value);
        else if (!item.is_truth)
            append_scalar(text, value);
    }
    if (style_ == SolutionStyle::json)
        text.erase(start, 1); // the comma before the first item
    text += closing_;
}

void SolutionWriter::append_scalar(std::string& text, Value value) const {
    if (value >= 0 && value <= 9)
        text += static_cast<char>('0' + value);
    else if (is_symbol(value))
        text += symbols_[value - first_symbol];
    else if (value == undefined_value && style_ == SolutionStyle::json)
        text += "null";
    else
        append_value(text, problem_, value);
}

void SolutionWriter::append_row(std::string& text, const Relation& rows, Value index) const {
    text += style_ == SolutionStyle::json ? '[' : '(';
    for (int column = 0; column < rows.arity(); ++column) {
        if (column > 0)
            text += ',';
        append_scalar(text, rows.at(index, column));
    }
    text += style_ == SolutionStyle::json ? ']' : ')';
}

} // namespace nogood
