#pragma once

#include "model/problem.hpp"
#include "support/random.hpp"

#include <rapidcheck.h>

#include <ostream>

namespace nogood::testing {

/// Which problems to draw. Unless `large`, each is small enough for brute force. About half are
/// insoluble, and empty domains and tables, repeated variables and division by zero all occur.
struct ProblemShape {
    int max_variables = 5;
    int max_constraints = 4;
    /// No constraint has more than two variables.
    bool binary = false;
    bool symbols = true;
    bool atoms = true;
    bool row_variables = true;
    bool globals = true;
    /// Lambdas, which no format can write.
    bool predicates = false;
    /// Show lists, and variables hidden by their names.
    bool projection = true;
    bool objective = false;
    /// Wide ranges, long sums and long lists, which are beyond brute force.
    bool large = false;
};

Problem random_problem(Random& random, const ProblemShape& shape = {});

/// Shrinks by dropping constraints.
rc::Gen<Problem> problems(const ProblemShape& shape = {});

} // namespace nogood::testing

namespace nogood {

/// A plain dump, for counterexamples.
std::ostream& operator<<(std::ostream& out, const Problem& problem);

} // namespace nogood
