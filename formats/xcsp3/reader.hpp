#pragma once

#include "formats/read_problem.hpp"

namespace nogood {

/// Adds an XCSP3 instance to the problem, without helper variables. Throws `Unsupported` for any
/// element or attribute that it does not know; only annotations, which are advice, are passed over.
///
/// Returns which variables are padding: cells that nothing mentions, in an array whose other cells
/// are used. An `<output>` annotation says what is shown instead.
std::vector<bool> read_xcsp3(const SourcePointer& source, Intake& intake,
                             const WarningHandler& warn = {},
                             xcsp3::InstanceNotes* notes = nullptr);

/// Once all input is read: stops showing the padding that no later statement has come to use. The
/// XCSP3 tools drop such cells, and published counts of solutions rely on that.
void hide_padding(Problem& problem, std::vector<bool> is_padding);

} // namespace nogood
