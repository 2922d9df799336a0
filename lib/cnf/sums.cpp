// Chooses how a sum is encoded: as a clause, value by value, in unary or in binary.

#include "cnf/primitives.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::cnf {
namespace {

GuardedSum without_fixed_terms(const Plan& plan, GuardedSum sum) {
    std::erase_if(sum.terms, [&](const flat::Term& term) {
        const bool is_fixed = plan.count(term.variable) == 1;
        if (is_fixed)
            sum.constant -= WideValue{term.coefficient} * plan.domains[term.variable].min();
        return is_fixed;
    });
    return sum;
}

/// `terms <= constant + shift`, or with `sign` -1, `terms >= constant - shift`.
GuardedSum one_side(GuardedSum sum, int sign, int shift = 0) {
    for (flat::Term& term : sum.terms)
        term.coefficient *= sign;
    sum.relation = Operator::less_equal;
    sum.constant = sum.constant * sign + shift;
    return sum;
}

bool has_wide_term(const Plan& plan, const GuardedSum& sum) {
    return std::ranges::any_of(sum.terms,
                               [&](const auto& term) { return plan.is_wide(term.variable); });
}

double count_tested_terms(const Plan& plan, const GuardedSum& sum) {
    return static_cast<double>(std::ranges::count_if(
        sum.terms, [&](const flat::Term& term) { return plan.by_value[term.variable]; }));
}

/// What `terms <= constant` comes to, if its variables have two values each.
enum class Shape { general, not_all, at_most_one };

Shape shape_of(const Plan& plan, const GuardedSum& sum) {
    WideValue slack = sum.constant;
    WideValue total = 0;
    std::vector<WideValue> weights;
    for (const auto [coefficient, variable] : sum.terms) {
        if (plan.count(variable) != 2)
            return Shape::general;
        const auto [low, high] =
            std::minmax({WideValue{coefficient} * plan.domains[variable].min(),
                         WideValue{coefficient} * plan.domains[variable].max()});
        slack -= low;
        total += weights.emplace_back(high - low);
    }
    if (weights.size() < 2 || total <= slack)
        return Shape::general;
    std::ranges::sort(weights);
    if (total - weights[0] <= slack)
        return Shape::not_all;
    return weights.back() <= slack && weights[0] + weights[1] > slack ? Shape::at_most_one
                                                                      : Shape::general;
}

void encode_shape(const Target& target, const GuardedSum& sum, Shape shape) {
    Literals raised;
    for (const auto [coefficient, variable] : sum.terms)
        raised.push_back(target.variables.direct(variable)[coefficient > 0 ? 1 : 0]);
    if (shape == Shape::at_most_one)
        return target.gates.require_at_most_one(std::move(raised), sum.guard);
    raised.push_back(sum.guard);
    for (int& literal : raised)
        literal = -literal;
    target.gates.add(raised);
}

bool has_simple_sides(const Plan& plan, const GuardedSum& sum) {
    return sum.relation == Operator::equal && shape_of(plan, sum) != Shape::general &&
           shape_of(plan, one_side(sum, -1)) != Shape::general;
}

/// Whether an equation or its negation is also said value by value, as other constraints test them.
bool is_said_by_value(const Plan& plan, const GuardedSum& sum) {
    if (sum.relation == Operator::less_equal || sum.terms.empty() || sum.terms.size() > 2)
        return false;
    return sum.terms.size() == 1 ||
           (!has_wide_term(plan, sum) &&
            (sum.relation == Operator::not_equal || count_tested_terms(plan, sum) > 0));
}

bool is_said_only_by_value(const Plan& plan, const GuardedSum& sum) {
    return is_said_by_value(plan, sum) &&
           (sum.terms.size() == 1 || sum.relation == Operator::not_equal ||
            count_tested_terms(plan, sum) == 2);
}

void encode_by_value(const Target& target, const GuardedSum& sum) {
    const int sign = sum.relation == Operator::equal ? 1 : -1;
    const auto term_is = [&](const flat::Term& term, WideValue value) {
        if (term.coefficient == 1 || term.coefficient == -1) // dividing 128 bits is slow
            return target.variables.equals(term.variable, value * term.coefficient);
        return value % term.coefficient == 0
                   ? target.variables.equals(term.variable, value / term.coefficient)
                   : never;
    };
    if (sum.terms.size() == 1)
        return target.gates.add({-sum.guard, sign * term_is(sum.terms[0], sum.constant)});
    for (int side = 0; side < (sign > 0 ? 2 : 1); ++side) {
        const auto [coefficient, variable] = sum.terms[side];
        const Literals& direct = target.variables.direct(variable);
        const std::vector<Value>& values = target.variables.values(variable);
        for (std::size_t at = 0; at < values.size(); ++at)
            target.gates.add({-sum.guard, -direct[at],
                              sign * term_is(sum.terms[1 - side],
                                             sum.constant - WideValue{coefficient} * values[at])});
    }
}

/// Infinite if the sum is to be binary.
double clauses_if_unary(const Plan& plan, const GuardedSum& sum) {
    if (has_wide_term(plan, sum))
        return HUGE_VAL;
    const double clauses = unary_sum_clauses(plan, sum);
    return clauses <= plan.max_sum_clauses || clauses <= binary_sum_clauses(plan, sum) / 4
               ? clauses
               : HUGE_VAL;
}

} // namespace

void encode_sum(const Target& target, const GuardedSum& given) {
    const Plan& plan = target.plan;
    const GuardedSum sum = without_fixed_terms(plan, given);
    if (sum.guard == never)
        return;
    if (is_said_by_value(plan, sum))
        encode_by_value(target, sum);
    if (is_said_only_by_value(plan, sum))
        return;
    if (sum.relation == Operator::not_equal) {
        Literals sides{-sum.guard};
        for (const int sign : {1, -1}) {
            GuardedSum strictly = one_side(sum, sign, -1);
            strictly.guard = sides.emplace_back(target.gates.fresh());
            encode_sum(target, strictly);
        }
        target.gates.add(sides);
    } else if (has_simple_sides(plan, sum)) {
        encode_sum(target, one_side(sum, 1));
        encode_sum(target, one_side(sum, -1));
    } else if (const Shape shape = shape_of(plan, sum);
               shape != Shape::general && sum.relation != Operator::equal) {
        encode_shape(target, sum, shape);
    } else if (std::isfinite(clauses_if_unary(plan, sum))) {
        encode_unary_sum(target, sum);
    } else {
        encode_binary_sum(target, sum);
    }
}

double sum_size(const Plan& plan, const GuardedSum& given) {
    constexpr double clause_length = 3;
    const GuardedSum sum = without_fixed_terms(plan, given);
    double clauses = 0;
    if (is_said_by_value(plan, sum))
        for (const flat::Term& term : sum.terms)
            clauses += sum.terms.size() == 1
                           ? 1
                           : plan.count(term.variable) / (sum.relation == Operator::equal ? 1 : 2);
    if (is_said_only_by_value(plan, sum))
        return clause_length * clauses;
    if (sum.relation == Operator::not_equal)
        return 2 * sum_size(plan, one_side(sum, 1, -1));
    const double unary = clauses_if_unary(plan, sum);
    return clause_length *
           (clauses + (std::isfinite(unary) ? unary : binary_sum_clauses(plan, sum)));
}

} // namespace nogood::cnf
