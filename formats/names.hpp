#pragma once

// How names and values are spelled in the text format and in answers.

#include "model/problem.hpp"

namespace nogood {

/// The name itself, or in double quotes if it would not read back otherwise.
std::string quote_name(std::string_view name);

/// The same for the name of a variable or a constraint, which may have symbols as indices.
std::string quote_indexed_name(std::string_view name);

/// The label, spelled as a name unless it is a number; or else `unlabelled`.
std::string label_text(const Constraint& constraint, std::string unlabelled = {});
/// By its label, or else by its place.
std::string soft_constraint_text(const Problem& problem, std::size_t index);

/// An integer, a symbol, `*` or `undefined`.
std::string value_text(const Problem& problem, Value value);

/// The same, appended to `text`, for writing many.
void append_value(std::string& text, const Problem& problem, Value value);

/// `x`, or `x=3` for an atom of that form.
std::string variable_text(const Problem& problem, VariableId variable);

/// A format with strings of its own, such as JSON, takes a name or a symbol as it is.
enum class Quoting : std::uint8_t { as_in_text, none };

/// The name of something that is shown.
std::string item_text(const Problem& problem, const Shown& item,
                      Quoting quoting = Quoting::as_in_text);

/// The same as `value_text`, but a row-valued variable's value is its row: `(0,1,1)`.
std::string value_text(const Problem& problem, VariableId variable, Value value);

/// The variable `x`, if `atom` is `x=3` and `x` is declared. Such an atom only mirrors `x`.
std::optional<VariableId> mirrored_variable(const Problem& problem, const Variable& atom);

} // namespace nogood
