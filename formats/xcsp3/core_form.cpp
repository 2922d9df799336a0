#include "formats/xcsp3/core_form.hpp"

#include "formats/names.hpp"
#include "formats/possible_values.hpp"
#include "formats/xcsp3/degenerate.hpp"
#include "formats/xcsp3/folding.hpp"
#include "formats/xcsp3/substitutes.hpp"
#include "model/check.hpp"
#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace nogood::xcsp3 {
namespace {

/// Every expression of the result has a value everywhere, since other solvers evaluate even a
/// branch that is not taken. The *guards* of a value are the conditions under which the original
/// has it.
class CoreRewriter {
public:
    explicit CoreRewriter(const Problem& source)
        : source_(source), core_(source.with_symbols_only()) {}

    Problem rewrite() {
        bool has_empty_domain = false;
        for (VariableId id = 0; id < source_.variable_count(); ++id) {
            const Variable& variable = source_.variable(id);
            has_empty_domain |= variable.domain.empty();
            core_.add_variable(variable.atom_value ? source_.unused_name(variable_text(source_, id))
                                                   : variable.name,
                               variable.domain.empty() ? Domain{0} : variable.domain);
        }
        std::vector<Shown> shown;
        if (has_empty_domain)
            add(0, {});
        else
            shown = rewrite_statements();
        if (core_.variable_count() == 0)
            helper({0});
        core_.set_show_list(std::move(shown));
        return std::move(core_);
    }

private:
    // These take expressions of the source.

    std::vector<Shown> rewrite_statements() {
        for (const Constraint& constraint : source_.constraints())
            require(constraint.formula, constraint.label);
        if (const auto& objective = source_.objective()) {
            Expressions guards;
            const Expression goal = value(objective->value, guards);
            add(build(Operator::logical_and, guards), {});
            core_.set_objective(
                Objective{goal.is(Operator::add) ? sum_of_terms(goal.operands()) : variable(goal),
                          objective->maximize, objective->places});
        }
        std::vector<Shown> shown;
        for (const Shown& item : source_.shown())
            shown.push_back({{}, item.name.empty() ? item.value : shown_variable(item)});
        return shown;
    }

    void require(const Expression& formula, const std::string& label) {
        if (formula.is(Operator::logical_and)) {
            for (const Expression& operand : formula.operands())
                require(operand, label);
            return;
        }
        Expressions guards;
        add(whole_constraint(formula, guards), label);
        add(build(Operator::logical_and, guards), label);
    }

    Expression whole_constraint(const Expression& formula, Expressions& guards) {
        const std::size_t count = formula.operands().size();
        if (formula.is(Operator::circuit))
            return count < 2 ? 0
                             : formula.with_operands(successors(values(formula, guards), guards));
        if (is_global(formula.kind()))
            return global(formula, guards);
        if ((formula.relation() || formula.is(Operator::all_different)) && count > 1) {
            const Expressions scope = distinct_variables(values(formula, guards));
            return formula.relation() && formula.relation()->size() == 0
                       ? (formula.is(Operator::not_in_table) ? 1 : 0)
                       : formula.with_operands(scope);
        }
        for (const int side : {0, 1})
            if (formula.is(Operator::equal) && formula[side].is(Operator::element) &&
                formula[side].operands().size() > 1)
                return element_equality(formula[side], value(formula[1 - side], guards), guards);
        if (is_comparison(formula.kind()) && formula[0].is(Operator::add))
            return sum_comparison(formula.kind(), values(formula, guards));
        return truth(formula);
    }

    Expression global(const Expression& formula, Expressions& guards) {
        const bool is_lex = formula.is(Operator::lex_less) || formula.is(Operator::lex_less_equal);
        if (formula[0].operands().empty() && formula.is(Operator::cumulative))
            return build(Operator::greater_equal, {value(formula[3], guards), 0});
        if (formula[0].operands().empty())
            return holds(source_, formula, {}) ? 1 : 0;
        Expressions parts;
        std::set<VariableId> used;
        for (const Expression& part : formula.operands()) {
            if (!part.is(Operator::list))
                parts.push_back(uniform({value(part, guards)}, used).front());
            else if (parts.empty() || is_lex)
                parts.push_back(list_of(distinct_variables(values(part, guards), used)));
            else
                parts.push_back(list_of(uniform(values(part, guards), used)));
        }
        return formula.with_operands(std::move(parts));
    }

    /// An undefined value is shown as one that the expression cannot have.
    Expression shown_variable(const Shown& item) {
        Expressions guards;
        const Expression shown = value(item.value, guards);
        const Domain spare =
            Domain::range(min_integer, max_integer).subtract(possible_values(core_, shown));
        const Domain natural = spare.intersect(Domain::range(0, max_integer));
        const Value filler = !natural.empty() ? natural.min() : spare.empty() ? 0 : spare.max();
        return define(
            build(Operator::if_then_else, {build(Operator::logical_and, guards), shown, filler}),
            item.name);
    }

    Expressions values(const Expression& parent, Expressions& guards) {
        Expressions result;
        for (const Expression& operand : parent.operands())
            result.push_back(value(operand, guards));
        return result;
    }

    Expression truth(const Expression& formula) {
        const Operator kind = formula.kind();
        Expressions tests;
        Expression test;
        if (kind == Operator::predicate)
            throw Unsupported("a constraint given as a C++ function cannot be written");
        if (!is_truth_valued(kind)) {
            test = build(Operator::not_equal, {value(formula, tests), 0});
        } else if (kind == Operator::member) {
            test = membership(value(formula[0], tests), formula.set());
        } else if (formula.relation()) {
            test = table_formula(values(formula, tests), *formula.relation());
            test = kind == Operator::in_table ? test : build(Operator::logical_not, {test});
        } else if (kind == Operator::all_different) {
            test = pairwise_different(values(formula, tests));
        } else if (is_comparison(kind)) {
            test = build(kind, values(formula, tests));
        } else {
            for (const Expression& operand : formula.operands())
                tests.push_back(truth(operand));
            return build(kind, std::move(tests));
        }
        tests.push_back(test);
        return build(Operator::logical_and, std::move(tests));
    }

    Expression value(const Expression& expression, Expressions& guards) {
        const Operator kind = expression.kind();
        if (kind < Operator::column)
            return expression;
        if (kind == Operator::column)
            return column(expression);
        if (is_truth_valued(kind))
            return truth(expression);
        if (kind == Operator::element)
            return lookup(expression, guards);
        if (kind == Operator::if_then_else) {
            const Expression condition = truth(expression[0]);
            return build(
                kind, {condition, value_if(condition, expression[1], guards),
                       value_if(build(Operator::logical_not, {condition}), expression[2], guards)});
        }
        Expressions operands = values(expression, guards);
        if (kind == Operator::divide || kind == Operator::remainder || kind == Operator::power)
            operands[1] = within(operands[1],
                                 kind == Operator::power
                                     ? Domain::range(0, max_integer)
                                     : Domain::range(min_integer, max_integer).subtract({0}),
                                 guards);
        return build(kind, std::move(operands));
    }

    /// For what has to be defined only under a condition.
    Expression value_if(const Expression& condition, const Expression& item, Expressions& guards) {
        Expressions own;
        Expression result = value(item, own);
        guards.push_back(build(Operator::implies, {condition, build(Operator::logical_and, own)}));
        return result;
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

    /// An `element` on variables and constants, or else the one item that it comes to.
    Expression plain_element(const Expression& lookup, Expressions& guards) {
        const std::span<const Expression> given = std::span(lookup.operands()).subspan(1);
        const Expression index =
            within(value(lookup[0], guards), Domain::range(0, std::ssize(given) - 1), guards);
        Expressions items;
        for (const Expression& item : given)
            items.push_back(
                value_if(build(Operator::equal, {index, std::ssize(items)}), item, guards));
        if (index.is(Operator::constant) || items.size() == 1)
            return items.empty() ? 0 : items[index.is(Operator::constant) ? index.constant() : 0];
        const Expression position = variable(index);
        std::set used{position.variable()};
        return element(position, uniform(std::move(items), used));
    }

    Expression element_equality(const Expression& lookup, const Expression& result,
                                Expressions& guards) {
        const Expression chosen = plain_element(lookup, guards);
        if (!chosen.is(Operator::element))
            return build(Operator::equal, {chosen, result});
        const std::vector<VariableId> scope = scope_of(chosen);
        std::set used(scope.begin(), scope.end());
        return chosen == distinct_variables({result}, used).front();
    }

    Expression lookup(const Expression& expression, Expressions& guards) {
        Expression chosen = plain_element(expression, guards);
        if (!chosen.is(Operator::element))
            return chosen;
        Expression result = helper(possible_values(core_, chosen));
        core_.add(chosen == result);
        return result;
    }

    // These take expressions of the result.

    Expression build(Operator kind, Expressions operands) const {
        return folded(core_, kind, std::move(operands));
    }

    void add(const Expression& formula, const std::string& label) {
        if (!formula.is(Operator::constant) || formula.constant() == 0)
            core_.add(formula, label);
    }

    Expression helper(Domain domain, const std::string& name = {}) {
        const std::string stem = name.empty() ? fmt::format("helper[{}]", helper_count_++) : name;
        return core_.add_variable(core_.unused_name(stem), std::move(domain));
    }

    Expression define(const Expression& expression, const std::string& name = {}) {
        Expression result = helper(possible_values(core_, expression), name);
        if (!expression.is(Operator::constant))
            core_.add(result == expression);
        return result;
    }

    Expression variable(const Expression& item) {
        return item.is(Operator::variable) ? item : define(item);
    }

    /// None of them is among those `used`, which they join.
    Expressions distinct_variables(Expressions items, std::set<VariableId>& used) {
        for (Expression& item : items)
            if (!item.is(Operator::variable) || !used.insert(item.variable()).second)
                item = define(item);
        return items;
    }
    Expressions distinct_variables(Expressions items) {
        std::set<VariableId> used;
        return distinct_variables(std::move(items), used);
    }

    /// All constants or all variables.
    Expressions uniform(Expressions items, std::set<VariableId>& used) {
        const bool constants =
            std::ranges::all_of(items, [](auto& item) { return item.is(Operator::constant); });
        return constants ? items : distinct_variables(std::move(items), used);
    }

    /// Where the item leaves the `allowed` values, the guards fail and the result is a harmless
    /// one.
    Expression within(const Expression& item, const Domain& allowed, Expressions& guards) {
        const Domain possible = possible_values(core_, item);
        const Domain kept = possible.intersect(allowed);
        if (kept == possible)
            return item;
        guards.push_back(membership(item, allowed));
        if (kept.size() <= 1)
            return kept.empty() ? (allowed.contains(1) ? 1 : 0) : kept.min();
        Expression result = helper(kept);
        core_.add(result == if_then_else(guards.back(), item, kept.min()));
        return result;
    }

    Expressions successors(Expressions items, Expressions& guards) {
        const Domain nodes = Domain::range(0, std::ssize(items) - 1);
        for (Expression& item : items)
            item = within(item, nodes, guards);
        return distinct_variables(std::move(items));
    }

    /// Each term is a variable of its own, or a constant other than 0 times one.
    Expression sum_of_terms(Expressions terms, std::set<VariableId> used = {}) {
        for (Expression& term : terms) {
            const bool is_scaled = term.is(Operator::multiply) && term.operands().size() == 2 &&
                                   term[0].is(Operator::constant) && term[0].constant() != 0;
            const Expression own = distinct_variables({is_scaled ? term[1] : term}, used).front();
            term = is_scaled ? term[0] * own : own;
        }
        return sum(std::move(terms));
    }

    /// The constants of a long sum go to the other side.
    Expression sum_comparison(Operator relation, Expressions sides) {
        if (!sides[0].is(Operator::add) || sides[0].operands().size() <= 2)
            return build(relation, std::move(sides));
        Expressions terms;
        Expression bound = sides[1];
        for (const Expression& term : sides[0].operands()) {
            const bool moves = term.is(Operator::constant) && bound.is(Operator::constant) &&
                               is_integer(WideValue{bound.constant()} - term.constant()) &&
                               !is_symbol(bound.constant());
            if (moves)
                bound = bound.constant() - term.constant();
            else
                terms.push_back(term);
        }
        if (terms.size() <= 2)
            return build(relation, {build(Operator::add, std::move(terms)), bound});
        std::set<VariableId> used;
        bound = uniform({bound}, used).front();
        return {relation, {sum_of_terms(std::move(terms), used), bound}};
    }

    /// A set is written value by value, so a long interval becomes two comparisons.
    Expression membership(const Expression& tested, const Domain& wanted) const {
        constexpr std::uint64_t short_interval = 32;
        const Domain possible = possible_values(core_, tested);
        const Domain set = wanted.intersect(possible);
        if (set == possible)
            return 1;
        const bool is_number = range_of(core_, tested).bounds.low >= min_integer;
        Expressions ways;
        std::vector<Interval> listed;
        for (const Interval& part : set.intervals())
            if (is_number && Domain::range(part.low, part.high).size() > short_interval)
                ways.push_back(tested >= part.low && tested <= part.high);
            else
                listed.push_back(part);
        if (const Domain few = Domain::of_intervals(listed); !few.empty())
            ways.push_back(few.size() == 1 ? tested == few.min()
                                           : Expression::of_member(tested, few));
        return build(Operator::logical_or, std::move(ways));
    }

    Expression table_formula(const Expressions& scope, const Relation& relation) const {
        Expressions rows;
        for (std::size_t row = 0; row < relation.size(); ++row) {
            Expressions cells;
            for (int at = 0; at < relation.arity(); ++at)
                if (relation.at(row, at) != any_value)
                    cells.push_back(build(Operator::equal, {scope[at], relation.at(row, at)}));
            rows.push_back(build(Operator::logical_and, std::move(cells)));
        }
        return build(Operator::logical_or, std::move(rows));
    }

    Expression pairwise_different(const Expressions& items) const {
        Expressions tests;
        for_each_pair(items.size(), [&](auto a, auto b) {
            tests.push_back(build(Operator::not_equal, {items[a], items[b]}));
        });
        return build(Operator::logical_and, std::move(tests));
    }

    const Problem& source_;
    Problem core_;
    int helper_count_ = 0;
    std::map<std::pair<VariableId, int>, Expression> columns_;
};

} // namespace

Problem core_form(const Problem& problem) {
    const auto rewritten = [](const Problem& source) {
        return without_degenerate_constraints(CoreRewriter(source).rewrite());
    };
    Problem core = rewritten(problem);
    if (const auto substituted = with_substitutes(core))
        return rewritten(*substituted);
    return core;
}

} // namespace nogood::xcsp3
