#include "flat/comparison.hpp"

#include "model/check.hpp"
#include "model/validate.hpp"

namespace nogood {

Comparison comparison_of(const Problem& problem, const Expression& literal) {
    using enum Operator;
    validate_constraint(problem, literal);
    if (literal.is(logical_not)) {
        Comparison denied = comparison_of(problem, literal[0]);
        denied.is_negated = !denied.is_negated;
        return denied;
    }
    if (literal.is(variable))
        return {literal.variable(), equal, 0, true};
    if (!is_comparison(literal.kind()) || !literal[0].is(variable) || !literal[1].is(constant))
        throw Error("a literal is an atom, or a variable compared with a constant");
    const bool is_negated = literal.is(not_equal) || literal.is(less) || literal.is(greater);
    return {literal[0].variable(), is_negated ? opposite_of(literal.kind()) : literal.kind(),
            literal[1].constant(), is_negated};
}

} // namespace nogood
