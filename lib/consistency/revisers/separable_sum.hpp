#pragma once

#include "consistency/revisers/reviser.hpp"

namespace nogood::consistency {

/// A sum with one term for each variable of a scope, whose total must lie in a set. No partial sum
/// comes near overflow.
struct SeparableSum {
    /// `coefficient * variable`; or, if `values` is not empty, `images[i]` for `values[i]`.
    struct Term {
        Value coefficient = 0;
        std::vector<Value> values;
        std::vector<Value> images; // may be `undefined_value`
    };

    std::vector<Term> terms;
    Domain totals;
};

/// Recognises a comparison of sums whose terms have one variable each, and a disjunction of
/// conditions on one variable each.
std::optional<SeparableSum> as_separable_sum(const Revised& revised);

/// The integers whose multiple by a coefficient other than 0 lies in `multiples`.
Domain divided(const Domain& multiples, Value coefficient);

} // namespace nogood::consistency
