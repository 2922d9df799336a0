#pragma once

#include "model/problem.hpp"

namespace nogood::forward_checking {

/// A condition on at most two variables.
struct BinaryPart {
    Expression formula;
    /// Ascending.
    std::vector<VariableId> scope;
};

/// Splits conjunctions, alldiff and bounds on a minimum or maximum, and appends the parts. Returns
/// the number of variables of the first part that has more than two, if there is one.
std::optional<std::size_t> split_into_pairs(const Expression& formula,
                                            std::vector<BinaryPart>& parts);

/// The parts of all the constraints. Throws `Unsupported`, with advice, if one cannot be split.
std::vector<BinaryPart> binary_parts(const Problem& problem);

} // namespace nogood::forward_checking
