#include "formats/xcsp3/core_form.hpp"

#include "formats/names.hpp"
#include "formats/possible_values.hpp"
#include "formats/xcsp3/functions.hpp"
#include "formats/xcsp3/lowering.hpp"
#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::xcsp3 {
namespace {

class CoreRewriter {
public:
    explicit CoreRewriter(const Problem& source)
        : source_(source), core_(source.with_symbols_only()) {}

    Problem rewrite() {
        for (VariableId id = 0; id < source_.variable_count(); ++id) {
            const Variable& variable = source_.variable(id);
            core_.add_variable(variable.atom_value ? source_.unused_name(variable_text(source_, id))
                                                   : variable.name,
                               variable.domain);
        }
        for (const Constraint& constraint : source_.constraints())
            require(constraint.formula, constraint.label);
        if (const auto& objective = source_.objective())
            core_.set_objective(Objective{value(objective->value), objective->maximize});
        std::vector<Shown> shown;
        for (const Shown& item : source_.shown())
            shown.push_back({{}, item.name.empty() ? item.value : shown_variable(item)});
        core_.set_show_list(std::move(shown));
        return std::move(core_);
    }

private:
    // These take expressions of the source.

    void require(const Expression& formula, const std::string& label) {
        if (!formula.is(Operator::logical_and))
            return core_.add(whole_constraint(formula), label);
        for (const Expression& operand : formula.operands())
            require(operand, label);
    }

    Expression whole_constraint(const Expression& formula) {
        const std::size_t count = formula.operands().size();
        if (formula.is(Operator::circuit))
            return count < 2 ? joined(Operator::logical_or, {})
                             : formula.with_operands(variables(values(formula)));
        if (is_global(formula.kind()))
            return global(formula);
        if (formula.relation() && count > 1)
            return formula.with_operands(variables(values(formula)));
        if (formula.is(Operator::all_different) && count > 1)
            return formula.with_operands(values(formula));
        if (formula.is(Operator::equal) && is_plain_element(formula[0]))
            return element_equality(formula[0], formula[1]);
        if (formula.is(Operator::equal) && is_plain_element(formula[1]))
            return element_equality(formula[1], formula[0]);
        if (is_comparison(formula.kind()) && formula[0].is(Operator::add) &&
            !formula[1].operands().empty())
            return formula.with_operands({value(formula[0]), variable(value(formula[1]))});
        return truth(formula);
    }

    Expression global(const Expression& formula) {
        Expressions parts;
        for (const Expression& part : formula.operands()) {
            const bool is_first = parts.empty();
            if (!part.is(Operator::list))
                parts.push_back(uniform({value(part)}).front());
            else
                parts.push_back(
                    list_of(is_first ? variables(values(part)) : uniform(values(part))));
        }
        return formula.with_operands(std::move(parts));
    }

    bool is_plain_element(const Expression& expression) const {
        const auto& operands = expression.operands();
        return expression.is(Operator::element) && operands.size() > 1 &&
               std::none_of(operands.begin() + 1, operands.end(), [&](const Expression& item) {
                   return range_of(source_, item).may_be_undefined;
               });
    }

    Expression element_equality(const Expression& lookup, const Expression& result) {
        const Expressions operands = values(lookup);
        const Expression index = variable(operands.front());
        return element(index, uniform({operands.begin() + 1, operands.end()})) ==
               uniform({value(result)}).front();
    }

    /// An undefined value is shown as one that the expression cannot have.
    Expression shown_variable(const Shown& item) {
        const Expression shown = value(item.value);
        const Domain spare =
            Domain::range(min_integer, max_integer).subtract(possible_values(core_, shown));
        const Domain natural = spare.intersect(Domain::range(0, max_integer));
        const Value filler = !natural.empty() ? natural.min() : spare.empty() ? 0 : spare.max();
        return define(total(shown, filler), item.name);
    }

    Expressions values(const Expression& parent) {
        Expressions result;
        for (const Expression& operand : parent.operands())
            result.push_back(value(operand));
        return result;
    }

    Expression truth(const Expression& formula) {
        return is_truth_valued(formula.kind()) ? value(formula) : value(formula) != 0;
    }

    Expression value(const Expression& expression) {
        switch (expression.kind()) {
        case Operator::column:
            return column(expression);
        case Operator::if_then_else:
            return expression.with_operands(
                {truth(expression[0]), value(expression[1]), value(expression[2])});
        case Operator::element:
            return lookup(values(expression));
        case Operator::member:
            return membership(value(expression[0]), expression.set());
        case Operator::in_table:
        case Operator::not_in_table:
            return table_formula(values(expression), *expression.relation(),
                                 expression.is(Operator::in_table));
        case Operator::all_different:
            return pairwise_different(values(expression));
        case Operator::predicate:
            throw Unsupported("a constraint given as a C++ function cannot be written");
        default:
            break;
        }
        if (expression.kind() < Operator::column)
            return expression;
        const bool is_boolean =
            is_truth_valued(expression.kind()) && !is_comparison(expression.kind());
        Expressions operands;
        for (const Expression& operand : expression.operands())
            operands.push_back(is_boolean ? truth(operand) : value(operand));
        return joined(expression.kind(), std::move(operands));
    }

    Expression column(const Expression& cell) {
        const auto [entry, is_new] = columns_.try_emplace({cell.variable(), cell.column()});
        if (is_new) {
            const Variable& declared = source_.variable(cell.variable());
            std::vector<std::vector<Value>> pairs;
            for (const Value row : declared.domain)
                pairs.push_back({row, declared.rows->at(row, cell.column())});
            entry->second = helper(possible_values(source_, cell));
            core_.add(in_table({Expression::of_variable(cell.variable()), entry->second},
                               make_relation(2, pairs)));
        }
        return entry->second;
    }

    // These take expressions of the result.

    /// XCSP3's functions of many operands need two.
    static Expression joined(Operator kind, Expressions operands) {
        if (find_function(kind)->arity != 0 || operands.size() > 1)
            return {kind, std::move(operands)};
        if (!operands.empty())
            return operands.front();
        const Expression neutral =
            kind == Operator::multiply || kind == Operator::logical_and ? 1 : 0;
        return is_truth_valued(kind) ? neutral == 1 : neutral;
    }

    Expression helper(Domain domain, const std::string& name = {}) {
        const std::string stem = name.empty() ? fmt::format("helper[{}]", helper_count_++) : name;
        return core_.add_variable(core_.unused_name(stem), std::move(domain));
    }

    /// A variable equal to the expression, which is thereby required to be defined.
    Expression define(const Expression& expression, const std::string& name = {}) {
        Expression result = helper(possible_values(core_, expression), name);
        core_.add(result == expression);
        return result;
    }

    Expression variable(const Expression& item) {
        return item.is(Operator::variable) ? item : define(item);
    }

    Expressions variables(Expressions items) {
        for (Expression& item : items)
            item = variable(item);
        return items;
    }

    /// All constants or all variables.
    Expressions uniform(Expressions items) {
        const bool constants =
            std::ranges::all_of(items, [](auto& item) { return item.is(Operator::constant); });
        return constants ? items : variables(std::move(items));
    }

    bool may_be_undefined(const Expression& item) const {
        return range_of(core_, item).may_be_undefined;
    }

    Expression total(const Expression& item, Value filler) const {
        return may_be_undefined(item) ? if_then_else(is_defined(item), item, filler) : item;
    }

    Expressions definedness(const Expressions& items) const {
        Expressions tests;
        for (const Expression& item : items)
            if (may_be_undefined(item))
                tests.push_back(is_defined(item));
        return tests;
    }

    /// The helper follows a harmless index wherever the element is undefined.
    Expression lookup(Expressions items) {
        Expression undefined = Expression(0) / 0;
        Expression index = items.front();
        items.erase(items.begin());
        if (items.empty())
            return undefined;
        Expressions guards;
        if (const Range range = range_of(core_, index); range.may_be_undefined ||
                                                        range.bounds.low < 0 ||
                                                        range.bounds.high >= std::ssize(items)) {
            guards.push_back(index >= 0 && index < std::ssize(items));
            index = if_then_else(guards.back(), index, 0);
        }
        index = variable(index);
        for (Value at = 0; at < std::ssize(items); ++at) {
            if (may_be_undefined(items[at]))
                guards.push_back(index != at || is_defined(items[at]));
            items[at] = total(items[at], 0);
        }
        const Expression chosen = element(index, uniform(std::move(items)));
        Expression result = helper(possible_values(core_, chosen));
        core_.add(chosen == result);
        return guards.empty()
                   ? result
                   : if_then_else(joined(Operator::logical_and, guards), result, undefined);
    }

    /// A set is written value by value, so a long interval becomes two comparisons.
    Expression membership(const Expression& tested, const Domain& wanted) const {
        constexpr std::uint64_t short_interval = 32;
        const Domain set = wanted.intersect(possible_values(core_, tested));
        const bool is_number = range_of(core_, tested).bounds.low >= min_integer;
        Expressions ways;
        std::vector<Interval> listed;
        for (const Interval& part : set.intervals())
            if (is_number && Domain::range(part.low, part.high).size() > short_interval)
                ways.push_back(tested >= part.low && tested <= part.high);
            else
                listed.push_back(part);
        if (!listed.empty())
            ways.push_back(Expression::of_member(tested, Domain::of_intervals(listed)));
        return joined(Operator::logical_or, std::move(ways));
    }

    Expression table_formula(const Expressions& scope, const Relation& relation,
                             bool allowed) const {
        Expressions rows;
        for (std::size_t row = 0; row < relation.size(); ++row) {
            Expressions cells;
            for (int at = 0; at < relation.arity(); ++at)
                if (relation.at(row, at) != any_value)
                    cells.push_back(scope[at] == relation.at(row, at));
            rows.push_back(joined(Operator::logical_and, std::move(cells)));
        }
        const Expression matches = joined(Operator::logical_or, std::move(rows));
        Expressions tests = definedness(scope);
        tests.push_back(allowed ? matches : !matches);
        return joined(Operator::logical_and, std::move(tests));
    }

    Expression pairwise_different(const Expressions& items) const {
        Expressions tests = definedness(items);
        for_each_pair(items.size(), [&](auto a, auto b) { tests.push_back(items[a] != items[b]); });
        return joined(Operator::logical_and, std::move(tests));
    }

    const Problem& source_;
    Problem core_;
    int helper_count_ = 0;
    std::map<std::pair<VariableId, int>, Expression> columns_;
};

} // namespace

Problem core_form(const Problem& problem) {
    return CoreRewriter(problem).rewrite();
}

} // namespace nogood::xcsp3
