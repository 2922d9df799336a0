#pragma once

#include "model/error.hpp"

namespace nogood {

/// One word a line, before any `;`, `,` or tab, spelled by `plain_letters`. An entry with anything
/// else in it, such as an apostrophe, is left out. The result is sorted and has no repeats.
std::vector<std::string> read_word_list(const SourcePointer& source);

/// One row a line; blanks are ignored. In the result `#` is a block, `.` an open cell, and any
/// other character a given letter.
std::vector<std::string> read_grid(const SourcePointer& source);

} // namespace nogood
