#pragma once

#include "model/error.hpp"

namespace nogood::tables {

struct Separator {
    char sign = ',';
    /// Where the rows start: after a line such as `sep=;`, if there is one.
    std::size_t start = 0;
};

/// The one that a first line `sep=` or the name `.tsv` says, or else the one that splits most rows
/// and leaves least unexplained. Throws `Error` if no sign clearly does.
Separator find_separator(const SourcePointer& source);

} // namespace nogood::tables
