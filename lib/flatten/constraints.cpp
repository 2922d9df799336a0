// A formula that must hold: as one primitive if there is one, else as a table, else in parts.

#include "flatten/flattener.hpp"

#include "flatten/connectives.hpp"
#include "model/validate.hpp"

#include <algorithm>
#include <set>

namespace nogood::flat {
namespace {

bool is_simple_operand(const Expression& operand) {
    return operand.kind() <= Operator::variable;
}

bool is_linear_inequality(const Expression& formula) {
    return is_linear_comparison(formula) && formula.kind() > Operator::not_equal;
}

/// `flag <-> formula` or `flag -> comparison`, where the flag can serve as the formula's helper.
bool is_flag_of_formula(const Expression& link) {
    if ((!link.is(Operator::equivalent) && !link.is(Operator::implies)) ||
        !link[0].is(Operator::variable))
        return false;
    return is_linear_comparison(link[1]) ||
           (link.is(Operator::equivalent) &&
            (link[1].is(Operator::logical_or) || link[1].is(Operator::logical_and)));
}

/// Whether one primitive already says all that the formula does.
bool is_primitive(const Expression& formula, bool positive) {
    const bool plain = std::ranges::all_of(formula.operands(), is_simple_operand);
    if (formula.is(Operator::all_different))
        return positive && std::ranges::all_of(formula.operands(), is_linear);
    if (positive && is_flag_of_formula(formula) && is_linear_comparison(formula[1]) &&
        is_on_one_variable(formula[1]))
        return true;
    return (formula.relation() && plain) || is_linear_comparison(formula) ||
           all_alternatives(formula, positive,
                            [](auto& part, bool) { return is_on_one_variable(part); });
}

/// Whether it compares with a constant how many of its variables pass a test of their own. A sum of
/// flags prunes that as well as a table does.
bool is_count(const Expression& formula, std::size_t variable_count) {
    const auto is_test = [](const Expression& term) {
        return is_truth_valued(term.kind()) && nogood::scope_of(term).size() == 1;
    };
    return is_comparison(formula.kind()) && formula[1].is(Operator::constant) &&
           formula[0].is(Operator::add) && formula[0].operands().size() == variable_count &&
           std::ranges::all_of(formula[0].operands(), is_test);
}

/// `only` is the variable that has been met, if any.
bool has_no_other_variable(const Expression& formula, std::optional<VariableId>& only) {
    if (formula.is(Operator::variable) || formula.is(Operator::column)) {
        only = only.value_or(formula.variable());
        return only == formula.variable();
    }
    return std::ranges::all_of(formula.operands(), [&](const Expression& operand) {
        return has_no_other_variable(operand, only);
    });
}

} // namespace

bool is_on_one_variable(const Expression& formula) {
    std::optional<VariableId> only;
    return has_no_other_variable(formula, only);
}

void Flattener::require(const Expression& formula, bool positive) {
    using enum Operator;
    const Operator kind = formula.kind();
    if (kind == logical_not)
        return require(formula[0], !positive);
    if (is_global(kind))
        return require_global(formula);
    if ((positive && require_as_keys(formula)) || require_as_table(formula, positive))
        return;

    if (positive && is_flag_of_formula(formula)) {
        require_flag(formula);
    } else if (is_disjunction(formula, !positive)) {
        for (std::size_t position = 0; position < formula.operands().size(); ++position)
            require(formula[position], sign_of_operand(formula, positive, position));
    } else if (kind == equivalent) {
        const Literal left = literal(formula[0]);
        const Literal right = positive ? literal(formula[1]) : !literal(formula[1]);
        builder_.require_any({!left, right});
        builder_.require_any({left, !right});
    } else if (positive && is_comparison(kind)) {
        require_comparison(formula);
    } else if (is_linear_comparison(formula)) {
        require_comparison({opposite_of(kind), formula.operands()});
    } else if (formula.relation() &&
               (positive || std::ranges::all_of(formula.operands(), is_simple_operand))) {
        builder_.require(Table{variables(formula.operands(), nullptr), formula.relation(),
                               (kind == in_table) == positive});
    } else if (positive && kind == member) {
        builder_.restrict(this->variable(formula[0], nullptr), formula.set());
    } else if (positive && kind == all_different) {
        require_all_different(formula.operands());
    } else if (positive && kind == logical_or && formula.operands().size() == 2 &&
               !options_.keep_globals &&
               std::ranges::all_of(formula.operands(), is_linear_inequality)) {
        const Sum first = excess(formula[0]);
        builder_.require_either(first, excess(formula[1]));
    } else {
        std::vector<Literal> literals;
        literals.reserve(formula.operands().size());
        all_alternatives(formula, positive, [&](const Expression& part, bool sign) {
            literals.push_back(sign ? literal(part) : !literal(part));
            return true;
        });
        builder_.require_any(std::move(literals));
    }
}

bool Flattener::require_as_table(const Expression& formula, bool positive) {
    if (is_primitive(formula, positive))
        return false;
    const Scope scope = nogood::scope_of(formula);
    std::uint64_t limit = formula.is(Operator::predicate) ? FlattenOptions{}.tabulation_limit
                                                          : options_.tabulation_limit;
    if (scope.size() > 2)
        limit /= scope.size() == 3 ? 4 : 32;

    // A choice between inequalities, as in scheduling, is better branched on than looked up. So is
    // a formula over many atoms, whose parts other formulas may share.
    const auto is_inequality = [](const Expression& part, bool /*sign*/) {
        return is_on_one_variable(part) || is_linear_inequality(part);
    };
    const auto is_atom = [&](VariableId id) { return problem_.variable(id).is_atom; };
    if (all_alternatives(formula, positive, is_inequality) || is_count(formula, scope.size()) ||
        (is_flag_of_formula(formula) && !std::ranges::all_of(scope, is_atom)))
        limit = std::min<std::uint64_t>(limit, 256);
    else if (std::ranges::all_of(scope, is_atom) && !formula.is(Operator::predicate))
        limit = std::min<std::uint64_t>(limit, 8);
    if (!can_tabulate(scope, limit))
        return false;

    Table table = tabulator_.table(formula, scope);
    table.allowed = table.allowed == positive;
    builder_.require(std::move(table));
    return true;
}

void Flattener::require_flag(const Expression& link) {
    const Literal flag = literal(link[0]);
    const Expression& formula = link[1];
    if (is_comparison(formula.kind())) {
        const Sum difference = number(formula[0], nullptr) - number(formula[1], nullptr);
        builder_.require_if(flag, difference, formula.kind());
        if (link.is(Operator::equivalent))
            builder_.require_if(!flag, difference, opposite_of(formula.kind()));
        return;
    }
    const bool sign = formula.is(Operator::logical_or);
    const Literal some = sign ? flag : !flag;
    std::vector<Literal> ways{!some};
    for (const auto& [part, part_sign] : alternatives_of({formula, sign})) {
        ways.push_back(part_sign ? literal(part) : !literal(part));
        builder_.require_any({!ways.back(), some});
    }
    builder_.require_any(std::move(ways));
}

/// A sum that is at most 0 exactly if the linear inequality holds.
Sum Flattener::excess(const Expression& inequality) {
    const bool is_less = inequality.is(Operator::less) || inequality.is(Operator::less_equal);
    Sum sum = number(inequality[is_less ? 0 : 1], nullptr);
    sum -= number(inequality[is_less ? 1 : 0], nullptr);
    sum.constant += inequality.is(Operator::less) || inequality.is(Operator::greater) ? 1 : 0;
    return sum;
}

void Flattener::require_comparison(const Expression& formula) {
    // In `x = f(...)`, x itself can be the result of f.
    const auto side = [&](std::size_t position) {
        const Expression& other = formula[1 - position];
        const bool defines = formula.is(Operator::equal) && other.is(Operator::variable) &&
                             !builder_.domain(other.variable()).has_symbols();
        return number(formula[position], nullptr,
                      defines ? std::optional(other.variable()) : std::nullopt);
    };
    Sum difference = side(0);
    difference -= side(1);
    builder_.require(std::move(difference), formula.kind());
}

void Flattener::require_all_different(const std::vector<Expression>& operands) {
    if (operands.size() == 2)
        return require_comparison(operands[0] != operands[1]);
    AllDifferent different;
    std::set<VariableId> used;
    for (const Expression& operand : operands) {
        Sum sum = number(operand, nullptr);
        builder_.simplify(sum);
        const bool is_view = sum.terms.size() == 1 && sum.terms[0].coefficient == 1 &&
                             is_integer(sum.constant) && !used.contains(sum.terms[0].variable);
        const VariableId id = is_view ? sum.terms[0].variable : builder_.variable_of(sum);
        const Value offset = is_view ? static_cast<Value>(sum.constant) : 0;
        if (used.insert(id).second) {
            different.scope.push_back(id);
        } else {
            const auto earlier = std::ranges::find(different.scope, id) - different.scope.begin();
            if (different.offsets[earlier] == 0)
                return builder_.require(Builder::truth(false));
            different.scope.push_back(builder_.new_variable(builder_.domain(id)));
            builder_.require(Sum::of(id) - Sum::of(different.scope.back()), Operator::equal);
        }
        different.offsets.push_back(offset);
    }
    if (different.scope.size() > 1)
        builder_.add(std::move(different));
}

} // namespace nogood::flat
