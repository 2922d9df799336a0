#pragma once

// The option `--format`.

#include "encodings.hpp"

namespace nogood {

enum class OutputFormat { csp, xcsp3, dimacs, flatzinc, lp, asp, dot };

std::vector<std::pair<std::string, OutputFormat>> output_formats();

/// Encodes the problem, brings it within what the format can say, and prints it.
void write_encoded(Problem& problem, const EncodingRequest& request, OutputFormat format,
                   const SizeLimit& limit);

} // namespace nogood
