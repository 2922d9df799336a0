#pragma once

#include "model/problem.hpp"

namespace nogood {

/// The items of a line `{"solution":{...}}` or `{"explanation":[...]}`, spelled as after a `v`.
/// Throws `Error`, with no place, if the line is neither.
std::string items_of_json_line(std::string_view line, const Problem& problem);

} // namespace nogood
