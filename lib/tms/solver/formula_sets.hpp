#pragma once

// Minimal and cheapest sets of formulas, by the solver's engines. `explain/` has the same for
// clauses.

#include "excerpt.hpp"
#include "explain/cheapest_sets.hpp"
#include "explain/deletion.hpp"

namespace nogood::tms {

/// Groups, ascending, that contradict the `given` formulas, though no proper subset of them does;
/// or nothing if all agree. The problem supplies the variables, and an objective to guide the
/// search.
std::optional<std::vector<int>> minimal_groups(const Problem& problem, const Formulas& given,
                                               const std::vector<Formulas>& groups,
                                               Statistics* statistics,
                                               const sat::CoreListener& on_core = {});

/// As `sat::for_each_correction`, for the problem's constraints. Each soft literal stands for the
/// formula at its place.
void for_each_correction(Problem problem, const std::vector<sat::SoftLiteral>& softs,
                         const Formulas& formulas, sat::Reach reach,
                         const sat::CostedSetVisitor& visit, Statistics* statistics);

} // namespace nogood::tms
