#pragma once

#include "model/problem.hpp"
#include "support/random.hpp"

namespace nogood {

/// The problems of Matsuo and Ishizuka, "Fast hypothetical reasoning by parallel processing":
/// bodies have 2 to 7 atoms, and no atom occurs more than 10 times. Type A has no nogoods; in type
/// B they are 18% to 30% of the clauses.
///
/// The paper says no more. Here a third of the atoms are derived, by 1 to 3 rules over later atoms;
/// the first of them is the goal; and the others are hypotheses that cost from 1 to 100.
Problem paper_horn_problem(int atom_count, bool with_nogoods, Random& random);

/// Hypotheses that cost from 1 to 100, under `layers` layers of derived atoms, all equally wide.
/// Each derived atom has 2 to 4 rules over 2 or 3 atoms of the layer below. The goals are on top.
struct LayeredShape {
    int layers = 3;
    int width = 0;
    int goals = 0;
};

Problem layered_horn_problem(const LayeredShape& shape, Random& random);

} // namespace nogood
