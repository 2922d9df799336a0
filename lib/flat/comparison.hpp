#pragma once

#include "flat/problem.hpp"

#include <tuple>

namespace nogood {

/// What a literal of a question says: `variable relation value`, or the negation of that. An atom
/// is `a = 1`. Answers list their literals in the order of these.
struct Comparison {
    VariableId variable = 0;
    /// `equal`, `less_equal` or `greater_equal`. So `x < 4` and `x <= 3` keep their own spellings.
    Operator relation = Operator::equal;
    Value value = 1;
    bool is_negated = false;

    bool is_bound() const { return relation != Operator::equal; }

    flat::Literal flat() const {
        const flat::Literal plain = relation == Operator::greater_equal
                                        ? flat::Literal{variable, Operator::greater, value - 1}
                                        : flat::Literal{variable, relation, value};
        return is_negated ? !plain : plain;
    }

    friend auto operator<=>(const Comparison& a, const Comparison& b) {
        return std::tie(a.variable, a.value, a.relation, a.is_negated) <=>
               std::tie(b.variable, b.value, b.relation, b.is_negated);
    }
    friend bool operator==(const Comparison&, const Comparison&) = default;
};

/// What `a`, `!a`, `x == 3`, `x < 3` or the like says. Throws `Error` for other forms.
Comparison comparison_of(const Problem& problem, const Expression& literal);

} // namespace nogood
