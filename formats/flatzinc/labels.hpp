#pragma once

#include <string>
#include <string_view>

namespace nogood::flatzinc {

/// Both take a string with its quotes.
std::string label_of_name(std::string_view name);
/// The line of the user's model, with the values of the loops around it: `model.mzn:12[i=3,j=1]`.
std::string label_of_path(std::string_view path);

} // namespace nogood::flatzinc
