#pragma once

// Takes formulas apart at their Boolean connectives.

#include "model/expression.hpp"

namespace nogood {

/// A formula, or its negation.
struct SignedFormula {
    Expression formula;
    bool sign = true;

    SignedFormula operator!() const { return {formula, !sign}; }
    Expression whole() const { return sign ? formula : !formula; }
};

/// Whether the formula, or for a false `sign` its negation, is a disjunction of its operands.
inline bool is_disjunction(const Expression& formula, bool sign) {
    return sign ? formula.is(Operator::logical_or) || formula.is(Operator::implies)
                : formula.is(Operator::logical_and);
}

/// The sign that an operand of `&`, `|` or `->` gets from that of the whole.
inline bool sign_of_operand(const Expression& formula, bool sign, std::size_t position) {
    return formula.is(Operator::implies) && position == 0 ? !sign : sign;
}

/// Whether `test(part, sign)` accepts every alternative of a disjunction. Any other formula counts
/// as a disjunction of one.
template <class Test>
bool all_alternatives(const Expression& formula, bool sign, const Test& test) {
    if (formula.is(Operator::logical_not))
        return all_alternatives(formula[0], !sign, test);
    if (!is_disjunction(formula, sign))
        return test(formula, sign);
    for (std::size_t position = 0; position < formula.operands().size(); ++position)
        if (!all_alternatives(formula[position], sign_of_operand(formula, sign, position), test))
            return false;
    return true;
}

/// Those alternatives, in order.
std::vector<SignedFormula> alternatives_of(const SignedFormula& part);

/// The operands of nested conjunctions; anything else is its own only one.
std::vector<Expression> conjuncts_of(const Expression& formula);
/// The one condition itself, or else the conjunction.
Expression conjunction_of(std::vector<Expression> conditions);

} // namespace nogood
