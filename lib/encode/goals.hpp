#pragma once

// A goal is a question about a theory, and no part of it. So an encoding must not mix it with the
// constraints. It can leave a goal alone if that is just an atom.

#include "model/problem.hpp"

namespace nogood {

inline bool is_atomic_goal(const Problem& problem, const Constraint& constraint) {
    return constraint.role == Role::goal && constraint.formula.is(Operator::variable) &&
           problem.variable(constraint.formula.variable()).is_atom;
}

/// The same problem, in which each goal is an atom. A conjunction becomes several goals, and any
/// other formula gets a hidden atom that is equivalent to it. The problem has no closed names.
Problem with_atomic_goals(Problem problem);

Problem without_goals(const Problem& problem);

} // namespace nogood
