#pragma once

// Keywords may be written in any case.

#include <pugixml.hpp>

#include <string>
#include <string_view>

namespace nogood::xcsp3 {

/// A keyword as the standard spells it: `eq` for `EQ`, and `allDifferent` for `alldifferent`.
std::string standard_spelling(std::string_view keyword);

/// Gives the standard spelling to the names of elements and attributes, and to values that are
/// keywords. The document must have been parsed in place, in a buffer that may be written.
void standardise_keywords(const pugi::xml_document& document);

} // namespace nogood::xcsp3
