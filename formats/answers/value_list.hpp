#pragma once

#include "formats/names.hpp"

namespace nogood {

enum class Runs : std::uint8_t { value_by_value, as_ranges };

/// Visits the spellings of some values of a variable: numbers, and then symbols by name, an order
/// that no encoding can disturb. A range, such as `3..9`, has three or more values. Symbols after
/// the first `own_symbols` stand for "undefined".
void spell_values(const Problem& problem, VariableId variable, const Domain& values, Runs runs,
                  std::size_t own_symbols, const std::function<void(const std::string&)>& visit,
                  Quoting quoting = Quoting::as_in_text);

} // namespace nogood
