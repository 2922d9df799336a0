#pragma once

// The option `--format`.

#include "formats/read_problem.hpp"
#include "translating/encodings.hpp"

namespace nogood {

enum class OutputFormat { csp, xcsp3, dimacs, flatzinc, lp, asp, dot };

std::vector<std::pair<std::string, OutputFormat>> output_formats();

/// Encodes the problem, brings it within what the format can say, and writes it. Throws `Error`
/// before writing anything if some of its meaning would be lost. It may change the problem.
void write_encoded(std::ostream& out, Problem& problem, const EncodingRequest& request,
                   OutputFormat format, const SizeLimit& limit, const WarningHandler& warn = {});

} // namespace nogood
