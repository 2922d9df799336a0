#pragma once

#include "model/problem.hpp"
#include "support/random.hpp"

namespace nogood::testing {

/// Rules for closed atoms in two strata, often with cycles, and a few constraints, hypotheses and
/// soft constraints. The first `input_count` variables are free, and the rest are closed.
struct RandomProgram {
    Problem problem;
    int input_count = 0;
    /// Found by naive forward chaining from every assignment of the inputs. In ascending order.
    std::vector<Assignment> models;
};

RandomProgram random_program(Random& random);

/// The cost of the soft constraints that the model breaks, in tenths.
Value broken_tenths(const Problem& problem, const Assignment& model);

} // namespace nogood::testing
