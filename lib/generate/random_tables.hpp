#pragma once

#include "model/problem.hpp"
#include "support/random.hpp"

namespace nogood {

/// Which rows a table lists. The problem is the same whichever it is.
enum class ListedRows { shorter, allowed, forbidden };

/// The defaults are model B: exactly so many constraints, on different scopes, each of which
/// forbids exactly the share `tightness` of its tuples, rounded to the nearest.
struct RandomTablesShape {
    int variables = 0;
    int values = 0;
    int arity = 2;
    int constraints = 0;
    double tightness = 0;
    bool scopes_may_repeat = false;
    ListedRows listed = ListedRows::shorter;

    /// Constrains this share of the possible scopes.
    void set_density(double density);
    /// For n variables, n^alpha values and ratio * n * ln n constraints, whose scopes may repeat
    /// (Xu and Li, "Exact phase transitions in random constraint satisfaction problems").
    void set_model_rb(double alpha, double ratio);
};

Problem random_tables_problem(const RandomTablesShape& shape, Random& random);

} // namespace nogood
