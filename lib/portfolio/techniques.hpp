#pragma once

#include "search/solve.hpp"

#include <algorithm>
#include <array>

namespace nogood {

/// The parts of `auto` that are not strategies.
enum class Technique { cuts, presolve, sharing, components };

inline constexpr std::array technique_spellings{"cuts", "presolve", "sharing", "components"};

/// To name an algorithm or an order is to ask for one plain search.
inline bool is_automatic(const SolveOptions& options) {
    return options.algorithm == "auto" && options.order == VariableOrder::automatic;
}

/// The name is that of a strategy or a technique.
inline bool uses(const SolveOptions& options, std::string_view name) {
    return std::ranges::count(options.without, name) == 0;
}

inline bool uses(const SolveOptions& options, Technique technique) {
    return uses(options, technique_spellings[static_cast<int>(technique)]);
}

} // namespace nogood
