#pragma once

// From expressions to the primitives that the engines take. The work is done in `flatten/`.

#include "flat/problem.hpp"

namespace nogood {

struct FlattenOptions {
    /// An expression becomes a table if its variables have at most this many combinations, and no
    /// primitive propagates it as well. A predicate is tabulated within the default in any case.
    std::uint64_t tabulation_limit = 1 << 17;
    /// Whether `flat::Problem::shown` is needed; it may cost helper variables.
    bool with_shown = true;
    /// Leaves lex and regular whole, for a solver that has them.
    bool keep_globals = false;
    /// Keeps a conjunction on two row-valued variables whole, through `flat::KeyEquality::also`.
    bool keep_folded_keys = false;
};

/// A table prunes more than the parts of its expression do, but they give the better reasons.
inline constexpr FlattenOptions flatten_for_learning{.tabulation_limit = 256, .with_shown = false};

/// The solutions of the result, cut to the original variables, are those of `problem`. Helpers
/// need not be determined by the original variables.
flat::Problem flatten(const Problem& problem, const FlattenOptions& options = {});

} // namespace nogood
