// A formula inside another, as a literal that is equivalent to it.

#include "flatten/flattener.hpp"

#include <algorithm>

namespace nogood::flat {

bool Flattener::can_tabulate(const Scope& scope, std::uint64_t limit) const {
    constexpr std::uint64_t always = 256;
    const std::uint64_t size = tabulator_.combinations(scope);
    if (scope.size() == 1 && problem_.variable(scope[0]).rows)
        return true; // linear in the rows
    if (scope.size() <= 1)
        limit = std::max(limit, always);
    return size <= (tabulator_.is_over_budget() ? std::min(limit, always) : limit);
}

Literal Flattener::literal(const Expression& formula) {
    const Operator kind = formula.kind();
    if (kind == Operator::variable) {
        const VariableId x = formula.variable();
        const bool is_bit = builder_.domain(x).min() == 0 && builder_.domain(x).max() == 1;
        return is_bit ? Literal{x, Operator::equal, 1}
                      : builder_.literal_of(Sum::of(x), Operator::not_equal);
    }
    if (kind == Operator::logical_not)
        return !literal(formula[0]);

    if ((kind == Operator::equal || kind == Operator::not_equal) &&
        is_connective(formula[0].kind()) && formula[1].is(Operator::constant) &&
        (formula[1].constant() == 0 || formula[1].constant() == 1)) {
        const Literal inner = literal(formula[0]);
        return (kind == Operator::equal) == (formula[1].constant() == 1) ? inner : !inner;
    }

    if (!is_linear_comparison(formula)) {
        const Scope scope = nogood::scope_of(formula);
        if (scope.size() == 1 && can_tabulate(scope, options_.tabulation_limit / 32))
            return builder_.member(scope[0], tabulator_.satisfying(formula, scope[0]));
        if (kind > Operator::equivalent)
            if (const auto flag = tabulated(formula, nullptr))
                return builder_.literal_of(Sum::of(*flag), Operator::not_equal);
    }
    if (!is_connective(kind)) {
        std::vector<Literal> guards;
        guards.push_back(guarded_literal(formula, &guards));
        return builder_.all_of(std::move(guards));
    }

    std::vector<Literal> parts;
    for (const Expression& operand : formula.operands())
        parts.push_back(literal(operand));
    switch (kind) {
    case Operator::logical_and:
        return builder_.all_of(std::move(parts));
    case Operator::logical_or:
        return builder_.any_of(std::move(parts));
    case Operator::implies:
        return builder_.any_of({!parts[0], parts[1]});
    case Operator::equivalent:
        return builder_.same_truth(parts[0], parts[1]);
    default:
        Literal odd = Builder::truth(false);
        for (const Literal& part : parts)
            odd = !builder_.same_truth(odd, part);
        return odd;
    }
}

/// What a condition says where its operands are defined.
Literal Flattener::guarded_literal(const Expression& condition, Guards guards) {
    const Operator kind = condition.kind();
    if (is_comparison(kind)) {
        Sum difference = number(condition[0], guards);
        difference -= number(condition[1], guards);
        return builder_.literal_of(std::move(difference), kind);
    }
    if (!is_truth_valued(kind))
        return builder_.literal_of(number(condition, guards), Operator::not_equal);
    if (kind == Operator::predicate)
        return predicate_literal(condition, guards);

    const Scope operands = variables(condition.operands(), guards);
    if (kind == Operator::member)
        return builder_.member(operands[0], condition.set());
    if (kind != Operator::all_different)
        return builder_.literal_of(
            Table{operands, condition.relation(), kind == Operator::in_table});
    std::vector<Literal> pairs;
    for (std::size_t second = 0; second < operands.size(); ++second)
        for (std::size_t first = 0; first < second; ++first)
            pairs.push_back(builder_.literal_of(
                Sum::of(operands[first]) - Sum::of(operands[second]), Operator::not_equal));
    return builder_.all_of(std::move(pairs));
}

Literal Flattener::predicate_literal(const Expression& condition, Guards guards) {
    Scope scope = variables(condition.operands(), guards);
    scope.push_back(builder_.new_variable({0, 1}));
    builder_.add(Test{scope, [condition](std::span<const Value> values) {
                          return condition.test()(values.first(values.size() - 1)) ==
                                 (values.back() == 1);
                      }});
    return Builder::is_one(scope.back());
}

} // namespace nogood::flat
