#pragma once

// XCSP3 keeps symbols and integers apart. Where a problem mixes them, each symbol is written as an
// integer code, and a note on `<variables>` says which is which.

#include "model/problem.hpp"

#include <map>

namespace nogood::xcsp3 {

/// The symbol of each code.
using SymbolCodes = std::map<Value, Value>;

/// What an answer to an instance is spelled by, and its problem does not keep.
struct InstanceNotes {
    SymbolCodes codes;
    std::map<std::string, std::vector<Value>> array_sizes;
    /// Those of an instance that hides some. Its answers give a value to each even so.
    std::vector<VariableId> variables;
    /// Their objective is a whole number, though a note says that it counts in this decimal place.
    int objective_places = 0;
};

/// For a problem in core form. The codes are above every other value in it, and above the
/// `longest_side` of its arrays, which is 0 if it has none. There are no codes if other solvers can
/// take the symbols as they are, or if no room is left for codes.
SymbolCodes choose_codes(const Problem& core, Value longest_side);

/// The note on `<objectives>` is this and a number such as 0.01.
inline constexpr std::string_view unit_heading = "unit: ";

/// `codes: 100 is red, 101 is "sky blue"`.
std::string codes_note(const SymbolCodes& codes, const Problem& problem);
/// Adds the symbols to the problem. Any other note has no codes.
SymbolCodes read_codes_note(std::string_view note, Problem& problem);

} // namespace nogood::xcsp3
