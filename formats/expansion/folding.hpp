#pragma once

// Works out a term whose operands are all numbers.

#include "grammars/syntax.hpp"
#include "model/value.hpp"

namespace nogood::expansion {

using syntax::Term;

inline bool is_number(const Term& term) {
    return term.kind == Term::Kind::integer || term.kind == Term::Kind::decimal;
}

/// Arithmetic that has no value, such as a division by zero, stays as it is but for this mark.
inline bool is_undefined(const Term& term) {
    return term.number == undefined_value && term.kind != Term::Kind::integer;
}

/// Makes the term that number, in its own place.
void become(Term& term, Value number);

/// Whether `order`, which is like that of `strcmp`, satisfies a comparison's sign.
bool satisfies_sign(syntax::Infix sign, int order);

/// Leaves any other term as it is. Throws `syntax::SyntaxError` if the result would overflow.
void fold(Term& term);

bool only_multiplies(const Term& product);
/// For such a product, turns `100 * 1.2 * x` into `120 * x`, and `100 * t.price[v]` into a look-up
/// of whole numbers. It leaves one whose numbers make no integer.
void fold_decimal_factors(Term& product);

} // namespace nogood::expansion
