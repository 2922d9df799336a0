#pragma once

#include "flat/problem.hpp"

namespace nogood::presolve {

/// Permuting `values` in all of `variables` at once turns each solution into a solution.
struct Interchangeable {
    /// Both ascending. Each variable has all of the values, and perhaps others.
    std::vector<VariableId> variables;
    std::vector<Value> values;
};

/// Each set of values that is returned can be permuted independently of the others. That never
/// changes the objective's value. The constraints that are `ignored` are not looked at.
std::vector<Interchangeable> find_interchangeable(const flat::Problem& problem,
                                                  const std::vector<bool>& ignored);

/// Whether the constraint can tie variables together without telling their values apart.
bool may_be_blind_to_values(const flat::Primitive& constraint);

} // namespace nogood::presolve
