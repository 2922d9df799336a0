#pragma once

#include <string>

namespace nogood {

/// Undoes what word processors and web pages do to text, which is given as UTF-8 lines. No-break
/// spaces become spaces, accents join their letters and, outside double quotes, typographic dashes
/// and quotes become plain ones. In XML, and in a name that a DIMACS comment gives, only a
/// number's minus and the quotes around a value do.
std::string without_typography(std::string_view lines, bool is_xml);

/// Only the spaces and the accents, for a table, whose cells are text as it stands.
std::string without_odd_spaces(std::string_view lines);

} // namespace nogood
