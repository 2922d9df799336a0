// Comparisons and tests of membership, and how the atom `x=3` is told from a comparison.

#include "formats/names.hpp"
#include "formats/possible_values.hpp"
#include "formats/text/expression_reader.hpp"
#include "grammars/row_grammar.hpp"
#include "grammars/spelling.hpp"
#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::text {

using syntax::Infix;
using syntax::Term;

namespace {

bool is_bare_value(const Term& term) {
    return term.is_bare(Term::Kind::integer) || term.is_bare(Term::Kind::name);
}

bool is_zero_or_one(const Term& term) {
    return term.kind == Term::Kind::integer && (term.number == 0 || term.number == 1);
}

bool has_star(const Term& values) {
    bool found = values.kind == Term::Kind::star || std::ranges::any_of(values.parts, has_star);
    if (values.kind == Term::Kind::braces && values.text.find('*') != std::string_view::npos)
        syntax::parse_rows(values.text, [&](std::span<const syntax::Cell> cells, const char*) {
            for (const syntax::Cell& cell : cells)
                found |= cell.kind == syntax::Cell::Kind::star;
        });
    return found;
}

} // namespace

Expression ExpressionReader::comparison(const Term& term) {
    const Term& left = term.parts[0];
    const Term& right = term.parts[1];
    if (right.joined_by == Infix::equal)
        return equality(Operator::equal, left, right);
    if (right.joined_by == Infix::not_equal)
        return equality(Operator::not_equal, left, right);
    refuse_denied_number(left, right);
    switch (right.joined_by) {
    case Infix::less:
        return {Operator::less, read_all(term.parts, Use::value)};
    case Infix::less_equal:
        return {Operator::less_equal, read_all(term.parts, Use::value)};
    case Infix::greater:
        return {Operator::greater, read_all(term.parts, Use::value)};
    case Infix::greater_equal:
        return {Operator::greater_equal, read_all(term.parts, Use::value)};
    default:
        return membership(left, right);
    }
}

/// An atom binds tighter than any operator, so `!x=3` denies `x=3`.
Expression ExpressionReader::equality(Operator kind, const Term& left, const Term& right) {
    const Term* subject = &left;
    int denials = 0;
    for (; subject->is_bare(Term::Kind::complement); ++denials)
        subject = &subject->parts.front();
    if (!subject->is_bare(Term::Kind::name) || !is_bare_value(right))
        return compare_values(kind, left, right);

    Expression result;
    if (const auto atom = valued_atom(*subject, right))
        result = kind == Operator::equal ? *atom : !*atom;
    else if (denials > 0 && is_tight(*subject, right) && !is_declared(right))
        result = compare_values(kind, *subject, right);
    else
        return compare_values(kind, left, right);
    for (; denials > 0; --denials)
        result = !result;
    return result;
}

std::optional<Expression> ExpressionReader::valued_atom(const Term& left, const Term& right) {
    const auto plain = words_.find(left);
    if (plain && !problem_.variable(*plain).is_atom)
        return std::nullopt;
    const std::string key = syntax::name_of(left);
    const bool is_named = right.kind == Term::Kind::name;
    const std::string right_name = is_named ? syntax::name_of(right) : "";
    const std::optional<Value> held =
        is_named ? problem_.find_symbol(right_name) : words_.value(right, NewSymbols::refused);
    if (const auto known = held ? problem_.find(key, held) : std::nullopt)
        return Expression::of_variable(*known);

    const bool compares_atom = plain && (is_zero_or_one(right) || !is_tight(left, right));
    const bool compares_variable =
        is_named && problem_.find(right_name) && (!held || problem_.find_symbol(key));
    if (atoms_ != NewAtoms::made || compares_atom || compares_variable)
        return std::nullopt;
    return words_.atom(left, &right);
}

Expression ExpressionReader::compare_values(Operator kind, const Term& left, const Term& right) {
    refuse_denied_number(left, right);
    // Beside a declared variable, an unknown name is a misspelt value and not a new atom.
    const auto beside = [&](const Term& other) {
        return atoms_ == NewAtoms::made && !is_declared(other) ? Use::number : Use::value;
    };
    std::vector<Expression> sides{read(left, beside(right)), read(right, beside(left))};
    prefer_symbol(right, sides[1], sides[0]);
    prefer_symbol(left, sides[0], sides[1]);
    for (const int side : {0, 1})
        if (const Term& term = side == 0 ? left : right;
            sides[side].is(Operator::constant) && term.origin == Term::Origin::written)
            warn_of_foreign_symbols(sides[1 - side], {sides[side].constant()}, term);
    return {kind, std::move(sides)};
}

/// A symbol is known once any variable has it, so one of another variable's is no unknown name. A
/// number is foreign only to what holds nothing but symbols.
void ExpressionReader::warn_of_foreign_symbols(const Expression& tested, const Domain& values,
                                               const Term& where) const {
    const bool is_column = tested.is(Operator::column);
    const bool may_be_foreign = values.has_symbols() || (!is_column && holds_symbols(tested));
    if (words_.is_machine_written() || !may_be_foreign ||
        !(tested.is(Operator::variable) || is_column))
        return;
    // A cell of an array may well lack a value that the others have.
    const std::string name = variable_text(problem_, tested.variable());
    const bool is_cell = name.ends_with(']');
    if (is_cell && is_column)
        return;
    const Domain possible = possible_values(problem_, tested);
    const Domain foreign = values.subtract(possible);
    if (foreign.empty() || possible.empty() ||
        !(foreign.has_symbols() || is_symbol(possible.max())) ||
        (is_cell && words_.may_array_hold(tested.variable(), foreign.min())))
        return;
    words_.warn_of_slip(where.text,
                        fmt::format("{}{} can never be {}", is_column ? "this column of " : "",
                                    syntax::cited(name),
                                    syntax::cited(value_text(problem_, foreign.min()))));
}

/// `!x = 2` is `(!x) = 2`, which is seldom meant unless `x` is 0 or 1.
void ExpressionReader::refuse_denied_number(const Term& left, const Term& right) {
    if (words_.is_machine_written() || !left.is_bare(Term::Kind::complement) ||
        !is_declared(left.parts.front()))
        return;
    const Term& subject = left.parts.front();
    const Expression number = read(subject, Use::value);
    if (const Interval bounds = range_of(problem_, number).bounds;
        bounds.low >= 0 && bounds.high <= 1)
        return;
    const std::string spelled =
        std::string(subject.text) +
        (subject.kind == Term::Kind::column ? fmt::format(".{}", subject.number) : "");
    const std::string fix = right.joined_by == Infix::equal && is_bare_value(right)
                                ? fmt::format("{} != {}", spelled, right.text)
                                : fmt::format("!({} ...)", spelled);
    words_.fail(left.text,
                fmt::format("this would compare (!{0}), which is 0 or 1; write that if it "
                            "is meant, or {1} to deny the comparison",
                            spelled, fix));
}

/// Say `red` is both a symbol and an integer variable. In `colour = red`, where `colour` holds
/// symbols, this makes it the symbol.
void ExpressionReader::prefer_symbol(const Term& term, Expression& side,
                                     const Expression& other) const {
    if (term.is_bare(Term::Kind::name) && holds_symbols(other) && !holds_symbols(side))
        if (const auto symbol = problem_.find_symbol(syntax::name_of(term)))
            side = *symbol;
}

bool ExpressionReader::is_declared(const Term& term) const {
    const auto variable = term.kind == Term::Kind::name ? words_.find(term) : std::nullopt;
    return term.kind == Term::Kind::column || (variable && !problem_.variable(*variable).is_atom);
}

bool ExpressionReader::holds_symbols(const Expression& expression) const {
    if (expression.is(Operator::variable))
        return problem_.variable(expression.variable()).domain.has_symbols();
    if (!expression.is(Operator::column))
        return false;
    const Relation& rows = *problem_.variable(expression.variable()).rows;
    return rows.size() > 0 && is_symbol(rows.column_bounds(expression.column()).low);
}

Expression ExpressionReader::membership(const Term& left, const Term& right) {
    const bool inside = right.joined_by == Infix::in;
    const bool is_scope = left.kind == Term::Kind::tuple || left.kind == Term::Kind::list;
    const NewSymbols symbols = NewSymbols::refused;
    if (!is_scope && right.kind != Term::Kind::name && !has_star(right)) {
        const Expression tested = read(left, Use::value);
        const Domain set = words_.set(right, symbols);
        if (right.kind == Term::Kind::braces)
            warn_of_foreign_symbols(tested, set, right);
        // Like any comparison, `notin` is false of what is undefined.
        if (!inside && range_of(problem_, tested).may_be_undefined)
            return Expression::of_member(tested, possible_values(problem_, tested).subtract(set));
        const Expression member = Expression::of_member(tested, set);
        return inside ? member : !member;
    }
    std::vector<Expression> scope =
        read_all(is_scope ? Terms(left.parts) : Terms(&left, 1), Use::number);
    RelationPointer rows = words_.relation(right, static_cast<int>(scope.size()), symbols);
    return {inside ? Operator::in_table : Operator::not_in_table, std::move(scope),
            std::move(rows)};
}

Expression ExpressionReader::stated_atom(const Term& term) {
    if (term.kind == Term::Kind::name) {
        const auto declared = words_.declared_variable(syntax::name_of(term));
        return declared ? Expression::of_variable(*declared) : words_.atom(term, nullptr);
    }
    const Term& left = term.parts[0];
    const Term& right = term.parts[1];
    const std::string key = syntax::name_of(left);
    const auto plain = problem_.find(key);
    if (plain && (!problem_.variable(*plain).is_atom ||
                  (is_zero_or_one(right) && !problem_.find(key, right.number)))) {
        const Value value = words_.value(right, NewSymbols::refused);
        warn_of_foreign_symbols(Expression::of_variable(*plain), {value}, right);
        return Expression::of_variable(*plain) == value;
    }
    return words_.atom(left, &right);
}

} // namespace nogood::text
