#pragma once

#include "flat/problem.hpp"

namespace nogood::presolve {

/// A clause or conditional sum that one 0/1 variable can always be set to meet.
struct DroppedHalf {
    flat::Primitive constraint;
    VariableId flag = 0;
    Value value = 0;

    void restore(Assignment& solution) const;
};

/// If a flag only ever helps by being true, nothing need force it to be true: Feydy, Somogyi and
/// Stuckey, "Half reification and flattening". Returns what it drops, to be restored last first.
std::vector<DroppedHalf> drop_unneeded_halves(flat::Problem& problem,
                                              const std::vector<bool>& is_kept);

} // namespace nogood::presolve
