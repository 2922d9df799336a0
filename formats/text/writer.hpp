#pragma once

#include "model/problem.hpp"

#include <iosfwd>

namespace nogood {

/// Throws `Error` for what no format can say: an assumed bound, or a comment for model counters
/// that was not understood.
void require_writable(const Problem& problem);

/// Writes the problem in the text format, one statement a line between `begin` and `end`, so that
/// it reads back as the same model, as it was before any narrowing. Each line of `comment` follows
/// `begin` behind a `#`. Throws `Unsupported` for a predicate, which has no text.
void write_text(std::ostream& out, const Problem& problem, std::string_view comment = {});

/// An expression for a person to read: a table of more than a few rows is given by its name, or as
/// `{...}`. Throws `Unsupported` for a predicate.
std::string expression_text(const Problem& problem, const Expression& expression);

} // namespace nogood
