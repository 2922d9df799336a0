#pragma once

#include "search/solve.hpp"

#include <algorithm>
#include <array>

namespace nogood {

/// The parts of `auto`. Those up to `jump` are engines that take turns.
enum class Technique {
    tree,
    lcg,
    sat,
    advice,
    cores,
    relaxation,
    neighbourhoods,
    jump,
    cuts,
    presolve,
    sharing,
    components
};

inline constexpr std::array technique_spellings{
    "tree",           "lcg",  "sat",  "advice",   "cores",   "relaxation",
    "neighbourhoods", "jump", "cuts", "presolve", "sharing", "components"};

/// To name an algorithm or an order is to ask for one plain search.
inline bool is_automatic(const SolveOptions& options) {
    return options.algorithm == "auto" && options.order == VariableOrder::automatic;
}

inline bool uses(const SolveOptions& options, Technique technique) {
    return std::ranges::count(options.without, technique_spellings[static_cast<int>(technique)]) ==
           0;
}

} // namespace nogood
