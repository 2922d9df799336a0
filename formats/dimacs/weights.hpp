#pragma once

// The numbers that model counters take. The text format spells them in the same way.

#include "model/problem.hpp"

namespace nogood {

/// A decimal or a fraction such as 1/3, from 0 up. Throws `Error` at `place` for anything else.
double read_weight(std::string_view text, const Place& place);

/// A whole number of any size from 1 up, or a power such as `2**40`, as `CountingTerms` keeps it.
std::optional<std::string> to_multiplier(std::string_view text);

/// A line `c p weight LITERAL WEIGHT 0`.
struct WeightLine {
    /// Of its literal.
    Place place;
    std::int64_t literal = 0;
    std::string_view weight;
};

/// `atoms` has the file's variables in order. If only one of an atom's literals has a weight, the
/// other has 1 minus that. Throws `Error` for a line that makes no sense.
Weights weights_of(const std::vector<WeightLine>& lines, const std::vector<Expression>& atoms);

} // namespace nogood
