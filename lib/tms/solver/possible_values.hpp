#pragma once

#include "assuming_solver.hpp"

namespace nogood::tms {

using ValuesVisitor = std::function<void(VariableId, const Domain&)>;

/// A variable with more values is *wide*.
inline constexpr std::uint64_t most_narrow_values = 64;

enum class Detail : std::uint8_t { every_value, only_bounds_if_wide };

/// Visits each of the variables in turn, with the values that it has in the solutions that meet the
/// assumptions. The solver's last solution must be one of those.
void find_possible_values(AssumingSolver& solver, const AssumingSolver::Assumptions& assumptions,
                          std::span<const VariableId> variables, Detail detail,
                          const ValuesVisitor& visit);

} // namespace nogood::tms
