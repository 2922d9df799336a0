#include "formats/xcsp3/substitutes.hpp"

#include "formats/globals/decompositions.hpp"
#include "formats/possible_values.hpp"

#include <algorithm>
#include <map>

namespace nogood::xcsp3 {
namespace {

bool is_deterministic(const Relation& transitions) {
    std::map<std::pair<Value, Value>, Value> next;
    for (std::size_t row = 0; row < transitions.size(); ++row) {
        const std::pair move(transitions.at(row, 0), transitions.at(row, 1));
        if (next.emplace(move, transitions.at(row, 2)).first->second != transitions.at(row, 2))
            return false;
    }
    return true;
}

/// The rows that have their stars in the same columns, without those stars, by the other columns.
using RowsByColumns = std::map<std::vector<int>, std::shared_ptr<Relation>>;

RowsByColumns split_by_stars(const Relation& relation) {
    RowsByColumns tables;
    for (std::size_t row = 0; row < relation.size(); ++row) {
        std::vector<int> columns;
        for (int column = 0; column < relation.arity(); ++column)
            if (relation.at(row, column) != any_value)
                columns.push_back(column);
        std::shared_ptr<Relation>& table = tables[columns];
        if (columns.empty())
            continue;
        if (!table)
            table = std::make_shared<Relation>(static_cast<int>(columns.size()));
        std::vector<Value> cells = relation.row(row);
        std::erase(cells, any_value);
        table->add_row(cells);
    }
    return tables;
}

class Substituter {
public:
    explicit Substituter(const Problem& core) : core_(core), result_(core.without_constraints()) {}

    std::optional<Problem> run() {
        for (const Constraint& constraint : core_.constraints())
            add(restated(constraint.formula), constraint.label);
        return has_changed_ ? std::optional(std::move(result_)) : std::nullopt;
    }

private:
    void add(const Expression& formula, const std::string& label) {
        if (formula.is(Operator::logical_and)) {
            for (const Expression& part : formula.operands())
                add(part, label);
            return;
        }
        if (!is_comparison(formula.kind()))
            return result_.add(formula, label);
        Expressions sides = formula.operands();
        for (const int side : {0, 1}) {
            if (!sides[1 - side].is(Operator::constant))
                sides[side] = without_negative_factor(sides[side]);
            if (needs_name(sides[side], formula.kind(), sides[1 - side]))
                sides[side] = named(sides[side]);
        }
        result_.add(formula.with_operands(std::move(sides)), label);
    }

    /// ACE takes `-3 * x` only as a term of a sum, or beside a constant.
    Expression without_negative_factor(const Expression& term) {
        if (term.is(Operator::multiply) && term.operands().size() == 2)
            for (const int side : {0, 1})
                if (term[side].is(Operator::constant) && term[side].constant() < 0)
                    return -named(-term[side].constant() * term[1 - side]);
        return term;
    }

    /// ACE has `x * y = z`, but not `x * y < z`. And it gets `abs(x - y) = z` wrong, or stops at
    /// `x / y = z`, if `z` can be negative. It also gets `if(x < y, y, x) = y` wrong.
    bool needs_name(const Expression& side, Operator relation, const Expression& other) const {
        if (side.is(Operator::if_then_else) && other.is(Operator::variable))
            return std::ranges::count(scope_of(side), other.variable()) > 0;
        const bool is_product =
            side.is(Operator::multiply) &&
            std::ranges::count(side.operands(), Operator::constant, &Expression::kind) == 0;
        if (!is_product && !side.is(Operator::divide) && !side.is(Operator::remainder) &&
            !side.is(Operator::absolute))
            return false;
        if (relation == Operator::equal)
            return !is_product && possible_values(result_, other).min() < 0;
        return side.is(Operator::remainder) || side.is(Operator::divide) ||
               !other.is(Operator::constant);
    }

    /// Whether ACE lacks the operator at the top.
    bool is_lacking(const Expression& part) const {
        if (part.is(Operator::divide) || part.is(Operator::remainder))
            return possible_values(result_, part.operands()).min() < 0;
        return part.is(Operator::power) ||
               (part.is(Operator::not_in_table) && part.relation()->has_stars()) ||
               (part.is(Operator::regular) && !is_deterministic(*part.relation()));
    }

    /// The guards of the core form repeat a divisor, which still gets only one set of steps.
    Expression restated(const Expression& given) {
        if (given.operands().empty())
            return given;
        if (const auto known = substitutes_.find(given.operands().data());
            known != substitutes_.end())
            return known->second;
        Expressions operands;
        for (const Expression& operand : given.operands())
            operands.push_back(restated(operand));
        if (given.is(Operator::if_then_else))
            for (Expression& operand : operands)
                operand = without_negative_factor(operand);
        Expression part = given.with_operands(std::move(operands));
        if (!is_lacking(part))
            return part;
        has_changed_ = true;
        return substitutes_[given.operands().data()] = substitute(part);
    }

    Expression substitute(const Expression& part) {
        if (part.is(Operator::not_in_table))
            return without_stars(part.operands(), part.relation());
        if (part.is(Operator::regular)) {
            Intake intake(result_, false);
            return as_formula({.intake = intake}, part);
        }
        const Expression left = named(part[0]);
        const Expression right = named(part[1]);
        if (part.is(Operator::power))
            return product_of(left, right);
        return named(on_magnitudes(part.kind(), left, right), possible_values(result_, part));
    }

    Expression without_stars(const Expressions& scope, const RelationPointer& forbidden) {
        const auto [entry, is_new] = split_tables_.try_emplace(forbidden);
        if (is_new)
            entry->second = split_by_stars(*forbidden);
        Expressions tests;
        for (const auto& [columns, rows] : entry->second) {
            Expressions kept;
            for (const int column : columns)
                kept.push_back(scope[column]);
            if (columns.size() > 1)
                tests.emplace_back(Operator::not_in_table, std::move(kept), rows);
            else if (rows)
                tests.push_back(Expression::of_member(
                    kept[0], possible_values(result_, kept[0])
                                 .subtract(Domain::of_values(rows->dictionary()))));
            else
                return 0;
        }
        return all_of(std::move(tests));
    }

    /// Division truncates toward zero, so it needs the signs only afterwards.
    Expression on_magnitudes(Operator kind, const Expression& left, const Expression& right) {
        const Expression size = named({kind, {magnitude(left), magnitude(right)}});
        const Expression is_negative = kind == Operator::remainder
                                           ? is_below_zero(left)
                                           : is_below_zero(left) != is_below_zero(right);
        return if_then_else(is_negative, -size, size);
    }

    Expression is_below_zero(const Expression& number) const {
        const Domain values = possible_values(result_, number);
        return values.min() >= 0 ? 0 : values.max() < 0 ? 1 : number < 0;
    }

    Expression magnitude(const Expression& number) {
        const Domain values = possible_values(result_, number);
        if (values.min() >= 0)
            return number;
        if (number.is(Operator::constant))
            return -number.constant();
        return named(
            {Operator::absolute, {number}},
            Domain::range(values.contains(0) ? 0 : 1, std::max(-values.min(), values.max())));
    }

    /// No power overflows, so there are few exponents, or else the base is -1, 0 or 1.
    Expression product_of(const Expression& base, const Expression& exponent) {
        const Domain bases = possible_values(result_, base);
        if (bases.min() >= -1 && bases.max() <= 1)
            return if_then_else(exponent == 0, 1,
                                if_then_else(named(exponent % 2) == 1, base, magnitude(base)));
        const Domain exponents = possible_values(result_, exponent);
        Expression chosen = 1;
        for (const Value count : exponents) {
            const Expression power =
                count == 0 ? 1 : Expression(Operator::multiply, Expressions(count, base));
            chosen =
                count == exponents.min() ? power : if_then_else(exponent == count, power, chosen);
        }
        return chosen;
    }

    Expression named(const Expression& value) {
        return value.operands().empty() ? value : named(value, possible_values(result_, value));
    }

    Expression named(const Expression& value, Domain domain) {
        Expression step = result_.add_variable(
            result_.unused_name("step" + std::to_string(result_.variable_count())),
            std::move(domain));
        result_.add(step == value);
        has_changed_ = true;
        return step;
    }

    const Problem& core_;
    Problem result_;
    bool has_changed_ = false;
    /// Copies of an expression share its operands, so their address tells it.
    std::map<const Expression*, Expression> substitutes_;
    std::map<RelationPointer, RowsByColumns> split_tables_;
};

} // namespace

std::optional<Problem> with_substitutes(const Problem& core) {
    return Substituter(core).run();
}

} // namespace nogood::xcsp3
