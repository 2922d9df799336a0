#pragma once

// The algorithms of Freuder and Wallace, "Generalizing inconsistency learning for constraint
// satisfaction": forward checking, with look-ahead, backjumping or nogood learning.

#include "flat/engine.hpp"
#include "forward_checking/learned_nogood.hpp"
#include "model/problem.hpp"

namespace nogood {

enum class ForwardChecking {
    plain,
    look_ahead_by_one,
    backjumping,
    arc_consistency,
    ordinary_adjacency,
    ordinary_preclusion,
    // The rest learn generalised nogoods.
    generalised_adjacency,
    generalised_minimal_adjacency,
    generalised_preclusion,
    generalised_identity,
    generalised_same_operator,
    generalised_subset,
};

/// Each with its name, such as "gen-precl".
std::vector<std::pair<std::string, ForwardChecking>> forward_checking_algorithms();
bool is_forward_checking(const std::string& algorithm);

struct ForwardCheckingOptions {
    ForwardChecking algorithm = ForwardChecking::plain;
    /// `automatic` is the paper's `degree`, which also breaks the ties of `dom`. `dom_wdeg` is
    /// refused.
    VariableOrder order = VariableOrder::automatic;
    /// Remembers which generalised nogoods matched each context. The search is the same, with fewer
    /// nogood checks. The other algorithms refuse it.
    bool match_and_store = false;
    /// Hears of each nogood that is kept.
    std::function<void(const LearnedNogood&)> on_nogood;
    /// Hears of each value that a generalised nogood removes: it comes last, after the assignments
    /// around the hub, and no solution has them all.
    std::function<void(const std::vector<Instantiation>&)> on_application;
};

/// Lists every solution, smallest value first, and counts "dead-ends", "checks", "nogood-checks"
/// and "nogoods". Conjunctions and alldiff are split. Throws `Unsupported` if a constraint then has
/// more than two variables, and `TooLarge` if the constraints cannot be tabulated.
std::unique_ptr<Engine> make_forward_checking(const Problem& problem,
                                              ForwardCheckingOptions options,
                                              Statistics& statistics);

} // namespace nogood
