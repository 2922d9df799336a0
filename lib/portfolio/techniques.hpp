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
    sharing
};

inline constexpr std::array technique_spellings{
    "tree",           "lcg",  "sat",  "advice",   "cores",  "relaxation",
    "neighbourhoods", "jump", "cuts", "presolve", "sharing"};

inline bool uses(const SolveOptions& options, Technique technique) {
    return std::ranges::count(options.without, technique_spellings[static_cast<int>(technique)]) ==
           0;
}

} // namespace nogood
