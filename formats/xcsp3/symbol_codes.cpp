#include "formats/xcsp3/symbol_codes.hpp"

#include "formats/input/line_scanner.hpp"
#include "formats/names.hpp"
#include "grammars/spelling.hpp"
#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace nogood::xcsp3 {
namespace {

constexpr std::string_view codes_heading = "codes: ";

/// Whether it only says which variables and symbols are equal.
bool is_symbolic(const Expression& formula, const Domain& declared) {
    const auto is_plain = [&](const Expression& operand) {
        return operand.is(Operator::variable) ||
               (operand.is(Operator::constant) && declared.contains(operand.constant()));
    };
    if (formula.relation())
        return !formula.is(Operator::regular) &&
               Domain::of_values(formula.relation()->dictionary()).subtract(declared).empty();
    if (formula.is(Operator::equal) || formula.is(Operator::not_equal) ||
        formula.is(Operator::all_different))
        return std::ranges::all_of(formula.operands(), is_plain);
    return formula.kind() >= Operator::logical_not && formula.kind() <= Operator::equivalent &&
           std::ranges::all_of(formula.operands(),
                               [&](const Expression& part) { return is_symbolic(part, declared); });
}

Value greatest_value(const Problem& core, const Expression& expression) {
    Value greatest = 1;
    if (!is_truth_valued(expression.kind()) && !expression.is(Operator::list))
        greatest = static_cast<Value>(range_of(core, expression).bounds.high);
    if (expression.is(Operator::member))
        greatest = std::max(greatest, expression.set().max());
    if (expression.relation())
        greatest = std::max(
            greatest, Domain::of_values(expression.relation()->dictionary()).unite({0}).max());
    for (const Expression& operand : expression.operands())
        greatest = std::max(greatest, greatest_value(core, operand));
    return greatest;
}

} // namespace

SymbolCodes choose_codes(const Problem& core, Value longest_side) {
    if (core.symbols().empty())
        return {};
    std::vector<Interval> intervals;
    for (const Variable& variable : core.variables())
        std::ranges::copy(variable.domain.intervals(), std::back_inserter(intervals));
    const Domain declared = Domain::of_intervals(std::move(intervals));
    // ACE overlooks a constraint on one symbolic variable, and a free variable is given one.
    std::set<VariableId> tied;
    const auto ties_symbols = [&](const Constraint& constraint) {
        std::ranges::copy(scope_of(constraint.formula), std::inserter(tied, tied.end()));
        return is_symbolic(constraint.formula, declared);
    };
    // Nor does it take an array of symbolic variables.
    if (longest_side == 0 && is_symbol(declared.max()) &&
        std::ranges::all_of(core.constraints(), ties_symbols) &&
        std::ssize(tied) == core.variable_count())
        return {};

    Value greatest = std::max(longest_side, declared.max());
    for (const Constraint& constraint : core.constraints())
        greatest = std::max(greatest, greatest_value(core, constraint.formula));
    if (core.objective())
        greatest = std::max(greatest, greatest_value(core, core.objective()->value));
    WideValue first = 100;
    while (first <= greatest)
        first *= 10;
    SymbolCodes codes;
    for (Value index = 0; is_integer(2 * first) && index < std::ssize(core.symbols()); ++index)
        codes.emplace(static_cast<Value>(first) + index, first_symbol + index);
    return codes;
}

std::string codes_note(const SymbolCodes& codes, const Problem& problem) {
    std::string note;
    for (const auto& [code, symbol] : codes)
        note += fmt::format("{}{} is {}", note.empty() ? codes_heading : ", ", code,
                            quote_name(problem.symbol_name(symbol)));
    return note;
}

SymbolCodes read_codes_note(std::string_view note, Problem& problem) {
    constexpr std::string_view link = " is ";
    std::map<Value, std::string> names;
    for (std::string_view lead = codes_heading; note.starts_with(lead); lead = ", ") {
        note.remove_prefix(lead.size());
        const std::size_t digits = note.find(link);
        const Value code = to_integer(note.substr(0, digits)).value_or(0);
        if (digits == std::string_view::npos || code <= 0)
            return {};
        note.remove_prefix(digits + link.size());
        const std::size_t length = syntax::name_length(note);
        if (length == 0)
            return {};
        names.emplace(code, syntax::name_of(note.substr(0, length)));
        note.remove_prefix(length);
    }
    SymbolCodes codes;
    if (note.empty())
        for (const auto& [code, name] : names)
            codes.emplace(code, problem.symbol(name));
    return codes;
}

} // namespace nogood::xcsp3
