#pragma once

#include "parsing.hpp"

namespace nogood::syntax {

// Each of these parses what stands at `first` and moves past it, or throws `SyntaxError`.

void parse_expression(Parsing& parsing, const char*& first);
/// What stands after `in`: a range, or else a sum.
void parse_values(Parsing& parsing, const char*& first);
/// An expression or a range.
void parse_constant(Parsing& parsing, const char*& first);
/// Adds any field and indices to the name on top.
void parse_name_endings(Parsing& parsing, const char*& first);
/// The bindings and tests after `for`.
void parse_loop(Parsing& parsing, const char*& first);
/// If `for` and a binding follow, makes the top term the item of a comprehension.
void parse_comprehension(Parsing& parsing, const char*& first);

/// The `rows` of braces whose cells may be expressions.
Term parse_cells(std::string_view braces);

} // namespace nogood::syntax
