#include "flatten/connectives.hpp"

namespace nogood {

std::vector<SignedFormula> alternatives_of(const SignedFormula& part) {
    std::vector<SignedFormula> found;
    all_alternatives(part.formula, part.sign, [&](const Expression& formula, bool sign) {
        found.push_back({formula, sign});
        return true;
    });
    return found;
}

std::vector<Expression> conjuncts_of(const Expression& formula) {
    if (!formula.is(Operator::logical_and))
        return {formula};
    std::vector<Expression> result;
    for (const Expression& operand : formula.operands())
        for (Expression& conjunct : conjuncts_of(operand))
            result.push_back(std::move(conjunct));
    return result;
}

Expression conjunction_of(std::vector<Expression> conditions) {
    return conditions.size() == 1 ? conditions.front() : all_of(std::move(conditions));
}

} // namespace nogood
