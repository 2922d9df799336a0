#pragma once

// The three searches of McAllester, "Truth maintenance", on a problem's translation to clauses.

#include "encode/clauses.hpp"
#include "flat/engine.hpp"

#include <memory>

namespace nogood {

struct TmsSearchOptions {
    enum class Algorithm {
        /// Backtracking, with propagation as the filter. It tries `x = v` for the least value left
        /// and then `x != v`; on the positive translation it maintains arc consistency.
        tms,
        /// The same, but each dead end is blamed on some of the choices, which become a nogood, and
        /// the search goes back to where that nogood first says something.
        ddb,
        /// Universal propagation, after which one label holds all the solutions. It always works on
        /// the negative translation, and in a fixed order: by degree if that is asked for.
        atms,
    };

    Algorithm algorithm = Algorithm::tms;
    ClauseStyle translation = ClauseStyle::positive;
    /// `automatic` is `dom_wdeg`.
    VariableOrder order = VariableOrder::automatic;
};

/// Lists every solution, whatever the objective and what is shown. Counts `fails` and `decisions`,
/// and `nogoods` for `ddb`; for `atms`, `label-steps`. Throws `TooLarge` if the translation is too
/// large, and so does `advance` if the labels are.
std::unique_ptr<Engine> make_tms_engine(const Problem& problem, const TmsSearchOptions& options,
                                        Statistics& statistics);

} // namespace nogood
