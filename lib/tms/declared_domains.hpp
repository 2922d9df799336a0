#pragma once

// A reader narrows domains where arithmetic would overflow on them: `x <= 10` lets it multiply `x`.
// That serves a search for solutions. But an explanation must name `x <= 10`, and must be able to
// do without it, and a goal must narrow nothing.

#include "model/statistics.hpp"
#include "solver/excerpt.hpp"

namespace nogood::tms {

/// The same theory, in which no domain is narrowed. A constraint that would overflow says instead
/// what it implies of its own variables, and does its arithmetic within that. If it implies too
/// little, it is *guarded*: it holds only within bounds that other constraints give. The result's
/// narrowing has the stated formulas of just those.
///
/// Throws `Error` for an assumed bound, or where only a goal keeps the arithmetic within 64 bits.
Problem on_declared_domains(Problem problem);

/// Whether the formulas have no solution on the problem's variables, even if they would overflow
/// there. Throws `Error` if that cannot be told.
bool contradict_as_stated(const Problem& problem, const Formulas& formulas, Statistics* statistics);

} // namespace nogood::tms
