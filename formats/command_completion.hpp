#pragma once

#include "model/problem.hpp"

namespace nogood {

/// The characters that end the word before the one to complete.
inline constexpr const char* completion_breaks = " \t,!=<>()+*&|:";

/// The commands, names or values that start with `word`, where it follows `before` on a line of
/// tms-query. Sorted, and spelled as they must be typed.
std::vector<std::string> completions(const Problem& problem, std::string_view before,
                                     std::string_view word);

} // namespace nogood
