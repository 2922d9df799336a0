#pragma once

#include "formats/read_problem.hpp"

namespace nogood {

/// Adds an XCSP3 instance to `problem`, without helper variables. Throws `Unsupported` for any
/// element or attribute that it does not know; only annotations, which are advice, are passed over.
///
/// Cells that nothing mentions, in an array whose other cells are used, are padding and are not
/// shown. An `<output>` annotation says what is shown instead.
void read_xcsp3(const SourcePointer& source, Problem& problem, const WarningHandler& warn = {});

} // namespace nogood
