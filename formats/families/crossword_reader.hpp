#pragma once

#include "formats/read_problem.hpp"

namespace nogood {

/// One word a line, before any `;`, `,`, `/`, tab or score, spelled by `plain_letters`. An entry
/// with anything else in it, such as an apostrophe, is left out; if most are, it throws `Error`.
/// The result is sorted and has no repeats.
std::vector<std::string> read_word_list(const SourcePointer& source);

/// One row a line; blanks are ignored, except that a grid with no mark for an open cell may be a
/// spreadsheet's, with empty cells between tabs. In the result `#` is a block, `.` an open cell,
/// and any other character a given letter.
std::vector<std::string> read_grid(const SourcePointer& source);

} // namespace nogood
