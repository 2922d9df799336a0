#pragma once

#include "model/problem.hpp"

namespace nogood {

/// Each line of `--json` is an object of one member. This gives its key and, if that is a number or
/// a string, its value, as they are written but without quotes. Nothing if the line is no object.
std::optional<std::pair<std::string_view, std::string_view>>
member_of_json_line(std::string_view line);

/// The value of that member, if it is a string.
std::string string_of_json_line(std::string_view line);

/// The items of a line `{"solution":{...}}` or `{"explanation":[...]}`, spelled as after a `v`.
/// Throws `Error`, with no place, if the line is neither.
std::string items_of_json_line(std::string_view line, const Problem& problem);

} // namespace nogood
