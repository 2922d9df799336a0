#pragma once

#include "model/problem.hpp"

namespace nogood {

/// Makes `Cnf::atoms`: names the atoms that `value_literals` numbers, adds helpers up to
/// `atom_count`, and restates the hypotheses, the objective and what is shown over them.
Problem atom_problem(const Problem& original, const std::vector<std::vector<int>>& value_literals,
                     int atom_count);

} // namespace nogood
