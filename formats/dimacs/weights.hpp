#pragma once

#include "model/error.hpp"
#include "model/probability.hpp"

#include <optional>

namespace nogood {

/// A line `c p weight LITERAL WEIGHT 0`. Only questions of probability use it, so only they report
/// a malformed one. To the others it is a comment.
struct WeightLine {
    /// Of its literal.
    Place place;
    std::int64_t literal = 0;
    /// If the literal is one of the file's.
    std::optional<VariableId> atom;
    std::string weight;
};

/// A weight is a decimal or a fraction such as 1/3. If only one of an atom's literals has one, the
/// other has 1 minus that. Throws `Error` for a line that makes no sense.
Weights weights_of(const std::vector<WeightLine>& lines);

} // namespace nogood
