#pragma once

// The search-free checker. It uses no code of any engine, so it can vouch for their answers.

#include "problem.hpp"

namespace nogood {

/// One step of a binary arithmetic operator, `add` to `maximum`; it may give `undefined_value`.
Value calculate(Operator kind, Value a, Value b);
/// A comparison, `equal` to `greater_equal`.
bool compare(Operator kind, Value a, Value b);

/// The value, or `undefined_value`. Only the variables in the expression's scope are read.
Value evaluate(const Problem& problem, const Expression& expression, const Assignment& assignment);

bool holds(const Problem& problem, const Expression& formula, const Assignment& assignment);

/// The values of the shown items, on which solutions are distinct.
std::vector<Value> project(const Problem& problem, const std::vector<Shown>& shown,
                           const Assignment& assignment);

struct Violation {
    enum class Kind { outside_domain, constraint, undefined_objective, underived_atom };

    Kind kind;
    /// Of the variable or the constraint.
    std::size_t index = 0;
};

/// Empty for a solution. Constraints and closed atoms are looked at only if every value is in its
/// domain. A broken soft constraint is no violation.
std::vector<Violation> find_violations(const Problem& problem, const Assignment& assignment);

/// The label, else `FILE:LINE`, else "constraint N" counted from 1. For a copy that a loop made,
/// the place has the bindings, as in `FILE:LINE[p=ann,d=15]`.
std::string constraint_name(const Problem& problem, std::size_t index);
/// The same for a soft constraint.
std::string soft_constraint_name(const Problem& problem, std::size_t index);

} // namespace nogood
