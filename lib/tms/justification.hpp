#pragma once

#include "explain/unit_propagation.hpp"
#include "premises.hpp"
#include "theory.hpp"

namespace nogood::tms {

/// One step of a proof. Unless it is a premise, the literal follows from these literals and
/// constraints, given that each variable has exactly one of its values. No helper appears.
struct Justification {
    bool is_premise = false;
    /// Ascending.
    Literals literals;
    /// Indices in the problem, ascending. A step of propagation has at most one.
    std::vector<std::size_t> constraints;
    /// Set if the step only says that this variable has exactly one value.
    std::optional<VariableId> domain;
};

/// Reads the step from a network in which the literal holds, or which is contradictory.
Justification justify_by_propagation(const Theory& theory, const Premises& premises,
                                     const sat::UnitPropagation& network, Literal literal);

} // namespace nogood::tms
