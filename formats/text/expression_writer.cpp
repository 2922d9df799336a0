#include "formats/text/expression_writer.hpp"

#include "formats/names.hpp"
#include "formats/text/functions.hpp"
#include "model/globals.hpp"
#include "model/validate.hpp"

#include <algorithm>
#include <utility>

namespace nogood::text {
namespace {

/// The number that a constant is, or that a product starts with; otherwise 0.
Value leading_number(const Expression& term) {
    const bool is_product = term.is(Operator::multiply) && term.operands().size() > 1;
    const Expression& first = is_product ? term[0] : term;
    return first.is(Operator::constant) ? first.constant() : 0;
}

} // namespace

bool ExpressionWriter::is_valued_atom(const Expression& expression) const {
    return expression.is(Operator::variable) && problem_.variable(expression.variable()).atom_value;
}

bool ExpressionWriter::is_named_as_symbol(const Expression& expression) const {
    return expression.is(Operator::variable) && !problem_.symbols().empty() &&
           problem_.find_symbol(problem_.variable(expression.variable()).name);
}

ExpressionWriter::Level ExpressionWriter::level_of(const Expression& expression) const {
    const auto if_infix = [&](Level level) {
        return expression.operands().size() > 1 ? level : Level::primary;
    };
    switch (expression.kind()) {
    case Operator::variable:
        return is_valued_atom(expression) ? Level::comparison : Level::primary;
    case Operator::negate:
        return Level::unary;
    case Operator::logical_not:
        return is_valued_atom(expression[0]) || has_notin_form(expression[0]) ? Level::comparison
                                                                              : Level::unary;
    case Operator::add:
    case Operator::subtract:
        return if_infix(Level::sum);
    case Operator::multiply:
    case Operator::divide:
    case Operator::remainder:
        return if_infix(Level::product);
    case Operator::logical_and:
        return if_infix(Level::conjunction);
    case Operator::logical_or:
        return if_infix(Level::disjunction);
    case Operator::implies:
        return Level::implication;
    case Operator::equivalent:
        return Level::equivalence;
    default:
        return expression.kind() >= Operator::equal && expression.kind() <= Operator::not_in_table
                   ? Level::comparison
                   : Level::primary;
    }
}

void ExpressionWriter::write(const Expression& expression, Level least) {
    if (level_of(expression) >= least)
        return write_node(expression);
    text_ += '(';
    write_node(expression);
    text_ += ')';
}

void ExpressionWriter::write_definition(const Expression& expression) {
    const bool looks_like_value =
        expression.is(Operator::constant) || is_named_as_symbol(expression);
    write(expression, looks_like_value ? Level::bracketed : Level::sum);
}

void ExpressionWriter::write_node(const Expression& expression) {
    const auto& operands = expression.operands();
    if (!operands.empty() && level_of(expression) == Level::primary)
        return write_call(expression);
    switch (expression.kind()) {
    case Operator::constant:
        return write_constant(expression.constant());
    case Operator::variable:
    case Operator::column:
        append_variable(expression.variable());
        if (expression.is(Operator::column))
            text_ += "." + std::to_string(expression.column() + 1);
        return;
    case Operator::negate:
        text_ += '-';
        return write(operands[0],
                     operands[0].is(Operator::constant) ? Level::bracketed : Level::unary);
    case Operator::logical_not:
        return write_complement(operands[0]);
    case Operator::subtract:
        return write_binary(expression, " - ", Level::product, Level::product);
    case Operator::divide:
        return write_binary(expression, " / ", Level::product, Level::unary);
    case Operator::remainder:
        return write_binary(expression, " % ", Level::product, Level::unary);
    case Operator::implies:
        return write_binary(expression, " -> ", Level::disjunction, Level::implication);
    case Operator::equivalent:
        return write_binary(expression, " <-> ", Level::equivalence, Level::implication);
    case Operator::equal:
    case Operator::not_equal:
        return write_equality(expression);
    case Operator::less:
        return write_joined(operands, " < ", Level::sum);
    case Operator::less_equal:
        return write_joined(operands, " <= ", Level::sum);
    case Operator::greater:
        return write_joined(operands, " > ", Level::sum);
    case Operator::greater_equal:
        return write_joined(operands, " >= ", Level::sum);
    case Operator::member:
        write(operands[0], Level::sum);
        text_ += " in ";
        return write_set(expression.set());
    case Operator::in_table:
    case Operator::not_in_table:
        return write_table_test(expression);
    default:
        break;
    }
    if (operands.empty())
        write_call(expression);
    else if (expression.is(Operator::add))
        write_sum(operands);
    else if (expression.is(Operator::multiply))
        write_product(operands);
    else if (expression.is(Operator::logical_and))
        write_joined(operands, " & ", Level::comparison);
    else
        write_joined(operands, " | ", Level::conjunction);
}

void ExpressionWriter::append_variable(VariableId id) {
    is_plainly_named_.resize(problem_.variable_count());
    const Variable& variable = problem_.variable(id);
    if (is_plainly_named_[id]) {
        text_ += variable.name;
        return;
    }
    const std::string spelled = variable_text(problem_, id);
    is_plainly_named_[id] = spelled == variable.name;
    text_ += spelled;
}

void ExpressionWriter::write_value(Value value) {
    append_value(text_, problem_, value);
}

void ExpressionWriter::write_constant(Value value) {
    if (is_symbol(value) && problem_.find(problem_.symbol_name(value)))
        text_ += "symbol(" + value_text(problem_, value) + ")";
    else
        write_value(value);
}

void ExpressionWriter::write_joined(std::span<const Expression> operands, const char* joint,
                                    Level least) {
    for (const Expression& operand : operands) {
        if (&operand != operands.data())
            text_ += joint;
        write(operand, least);
    }
}

void ExpressionWriter::write_binary(const Expression& expression, const char* joint, Level left,
                                    Level right) {
    write(expression[0], left);
    text_ += joint;
    write(expression[1], right);
}

void ExpressionWriter::write_list(std::span<const Expression> items) {
    text_ += '[';
    write_joined(items, ", ", Level::equivalence);
    text_ += ']';
}

void ExpressionWriter::write_call(const Expression& expression) {
    if (expression.is(Operator::predicate))
        throw Unsupported("a constraint that is a C++ function cannot be written as text");
    const auto* function = std::ranges::find(plain_functions, expression.kind(), &Function::kind);
    if (function == plain_functions.end()) {
        write_global(expression);
    } else {
        text_.append(function->name).append("(");
        write_joined(expression.operands(), ", ", Level::equivalence);
    }
    text_ += ')';
}

/// Writes all but the closing bracket of `element` or a global constraint.
void ExpressionWriter::write_global(const Expression& expression) {
    if (expression.is(Operator::element)) {
        text_ += "element(";
        write_list(std::span(expression.operands()).subspan(1));
        text_ += ", ";
        return write(expression[0]);
    }
    const bool is_regular = expression.is(Operator::regular);
    const bool is_lex =
        expression.is(Operator::lex_less) || expression.is(Operator::lex_less_equal);
    const char* const joint = !is_lex ? ", " : expression.is(Operator::lex_less) ? " < " : " <= ";
    text_.append(global_of(expression.kind()).name).append("(");
    for (std::size_t index = 0; index < expression.operands().size(); ++index) {
        if (index == 1 && is_regular) {
            text_ += joint;
            write_relation(*expression.relation());
        }
        if (index > 0)
            text_ += joint;
        if (expression[index].is(Operator::list))
            write_list(expression[index].operands());
        else
            write(expression[index]);
    }
}

/// `notin` is false of what is undefined, where the complement of `in` is true.
bool ExpressionWriter::has_notin_form(const Expression& denied) const {
    return denied.is(Operator::member) && !range_of(problem_, denied[0]).may_be_undefined;
}

void ExpressionWriter::write_complement(const Expression& operand) {
    if (has_notin_form(operand)) {
        write(operand[0], Level::sum);
        text_ += " notin ";
        return write_set(operand.set());
    }
    text_ += '!';
    write(operand, is_valued_atom(operand) ? Level::comparison : Level::unary);
}

/// The inverse of `ExpressionReader::sum`, which reads `a - b` as a subtraction, and moves a later
/// minus into a number that follows it.
void ExpressionWriter::write_sum(std::span<const Expression> terms) {
    write(terms[0], Level::product);
    for (const Expression& term : terms.subspan(1)) {
        const Value number = leading_number(term);
        const bool has_minus = terms.size() > 2 && (number < 0 || term.is(Operator::negate));
        text_ += has_minus ? " - " : " + ";
        if (!has_minus) {
            write(term, Level::product);
        } else if (term.is(Operator::negate)) {
            write(term[0], leading_number(term[0]) > 0 ? Level::bracketed : Level::product);
        } else {
            write_value(-number);
            for (std::size_t factor = 1; factor < term.operands().size(); ++factor) {
                text_ += '*';
                write(term[factor], Level::unary);
            }
        }
    }
}

void ExpressionWriter::write_product(std::span<const Expression> factors) {
    write(factors[0], factors[0].is(Operator::multiply) ? Level::unary : Level::product);
    text_ += '*';
    write_joined(factors.subspan(1), "*", Level::unary);
}

/// Brackets keep the two sides from reading as an atom, and a variable from reading as a symbol.
void ExpressionWriter::write_equality(const Expression& expression) {
    const Expression& left = expression[0];
    const Expression& right = expression[1];
    const auto variable_of = [&](const Expression& side) {
        return side.is(Operator::variable) ? &problem_.variable(side.variable()) : nullptr;
    };
    const auto level_for = [&](const Expression& side) {
        const bool is_ambiguous =
            is_named_as_symbol(side) && !variable_of(side)->domain.has_symbols();
        return is_ambiguous ? Level::bracketed : Level::sum;
    };
    const Variable* subject = variable_of(left);
    const bool may_read_as_atom =
        left.is(Operator::logical_not) ||
        (left.is(Operator::constant) && is_symbol(left.constant())) ||
        (subject && subject->is_atom &&
         (is_named_as_symbol(right) ||
          (right.is(Operator::constant) && problem_.find(subject->name, right.constant()))));
    write_binary(expression, expression.is(Operator::equal) ? " = " : " != ",
                 may_read_as_atom ? Level::bracketed : level_for(left), level_for(right));
}

void ExpressionWriter::write_table_test(const Expression& expression) {
    if (expression.operands().size() < 2) {
        write_list(expression.operands());
    } else {
        text_ += '(';
        write_joined(expression.operands(), ", ", Level::equivalence);
        text_ += ')';
    }
    text_ += expression.is(Operator::in_table) ? " in " : " notin ";
    write_relation(*expression.relation());
}

void ExpressionWriter::write_relation(const Relation& relation) {
    const auto named = relations_.find(&relation);
    if (named == relations_.end())
        write_table(relation);
    else
        text_ += named->second;
}

void ExpressionWriter::write_table(const Relation& table,
                                   const std::function<void()>& between_rows) {
    text_ += '{';
    for (std::size_t row = 0; row < table.size(); ++row) {
        if (row > 0)
            text_ += ", ";
        if (table.arity() == 0)
            text_ += "()";
        for (int column = 0; column < table.arity(); ++column) {
            if (column > 0)
                text_ += ' ';
            write_value(table.at(row, column));
        }
        if (between_rows)
            between_rows();
    }
    text_ += '}';
}

void ExpressionWriter::write_set(const Domain& set) {
    if (set.intervals().size() != 1 || set.has_symbols() || set.min() == set.max())
        return write_braced_set(set);
    write_value(set.min());
    text_ += "..";
    write_value(set.max());
}

void ExpressionWriter::write_braced_set(const Domain& set) {
    text_ += '{';
    const char* joint = "";
    for (const auto [low, high] : set.intervals()) {
        text_ += std::exchange(joint, ", ");
        write_value(low);
        for (Value symbol = low; is_symbol(symbol) && symbol < high; write_value(++symbol))
            text_ += ", ";
        if (!is_symbol(low) && low < high) {
            text_ += low + 1 == high ? ", " : "..";
            write_value(high);
        }
    }
    text_ += '}';
}

} // namespace nogood::text
