#include "testing/random_problem.hpp"

#include <array>

namespace nogood {
namespace {

constexpr std::array operator_names{
    "constant", "variable", "column",  "neg",        "abs",     "add",   "sub",     "mul",
    "div",      "mod",      "pow",     "min",        "max",     "if",    "element", "not",
    "and",      "or",       "xor",     "implies",    "iff",     "eq",    "ne",      "lt",
    "le",       "gt",       "ge",      "member",     "in",      "notin", "alldiff", "predicate",
    "lex_lt",   "lex_le",   "regular", "cumulative", "circuit", "list"};
static_assert(operator_names.size() == static_cast<std::size_t>(Operator::list) + 1);

std::string dumped(Value value) {
    if (is_symbol(value))
        return "s" + std::to_string(value - first_symbol);
    return value == any_value ? "*" : std::to_string(value);
}

std::string dumped(const Domain& domain) {
    std::string text = " {";
    for (const auto [low, high] : domain.intervals())
        text += " " + dumped(low) + (low == high ? "" : ".." + dumped(high));
    return text + " }";
}

std::string dumped(const RelationPointer& relation) {
    std::string text;
    for (std::size_t row = 0; relation && row < relation->size(); ++row) {
        text += " |";
        for (const Value value : relation->row(row))
            text += " " + dumped(value);
    }
    return text;
}

std::string dumped(const Expression& expression) {
    if (expression.is(Operator::constant))
        return dumped(expression.constant());
    if (expression.kind() <= Operator::column)
        return "x" + std::to_string(expression.variable()) +
               (expression.is(Operator::column) ? "." + std::to_string(expression.column()) : "");
    std::string text = std::string("(") + operator_names[static_cast<int>(expression.kind())];
    for (const Expression& operand : expression.operands())
        text += " " + dumped(operand);
    if (expression.is(Operator::member))
        text += dumped(expression.set());
    return text + dumped(expression.relation()) + ")";
}

} // namespace

std::ostream& operator<<(std::ostream& out, const Problem& problem) {
    for (const Variable& variable : problem.variables())
        out << variable.name << dumped(variable.domain) << dumped(variable.rows) << '\n';
    for (const Constraint& constraint : problem.constraints())
        out << dumped(constraint.formula) << '\n';
    if (const auto& objective = problem.objective())
        out << (objective->maximize ? "maximize " : "minimize ") << dumped(objective->value)
            << '\n';
    for (const Shown& item : problem.show_list().value_or(std::vector<Shown>{}))
        out << "show " << dumped(item.value) << '\n';
    return out;
}

} // namespace nogood
