#pragma once

// The levels above arc consistency, as Debruyne and Bessière define them in "Some practicable
// filtering techniques for the constraint satisfaction problem". These only remove values, and
// differ in the test that a value must pass.

#include "consistency/pair_relations.hpp"

namespace nogood::consistency {

/// The network is arc consistent before each call, and a call leaves it as it was.
class ValueTest {
public:
    virtual ~ValueTest() = default;

    /// Comes before the tests of one variable's values. False if they are sure to pass.
    virtual bool prepare(VariableId variable) = 0;
    virtual bool passes(VariableId variable, int value) = 0;
};

/// Path inverse consistency: a value extends to any two other variables. Restricted path
/// consistency asks that only where the value has a single support.
std::unique_ptr<ValueTest> make_triangle_test(const PairRelations& network,
                                              bool only_single_supports);
/// A value extends to all the neighbours of its variable.
std::unique_ptr<ValueTest> make_neighbourhood_test(PairRelations& network);
/// With the value assigned, arc consistency wipes out no domain.
std::unique_ptr<ValueTest> make_singleton_test(PairRelations& network);

} // namespace nogood::consistency
