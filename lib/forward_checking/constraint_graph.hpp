#pragma once

#include "forward_checking/binary_parts.hpp"
#include "support/bits.hpp"

#include <deque>

namespace nogood::forward_checking {

/// A set of a variable's values, as one bit for each index into its domain.
using Bits = std::span<const Word>;
/// In place of an index, a variable or a level.
inline constexpr int none = no_bit;

/// A binary constraint seen from one end, as a bit matrix. Equal constraints share one.
struct Link {
    /// Equal lists of values are one object.
    const std::vector<Value>* from = nullptr;
    const std::vector<Value>* to = nullptr;
    std::vector<Word> rows;
    std::size_t row_words = 0;
    /// Set if the matrix is exactly `from comparison to`, however the constraint was written.
    std::optional<Operator> comparison;
    /// Equal for the same comparison on any domains; otherwise this link's own.
    int kind = 0;
    const Link* reverse = nullptr;

    /// The values at the far end that agree with this one.
    Bits allowed(int index) const { return {&rows[index * row_words], row_words}; }
};

struct Arc {
    VariableId to = 0;
    const Link* link = nullptr;
};

/// A binary problem: unary constraints are applied to the domains, and all the constraints on one
/// pair of variables are joined.
struct ConstraintGraph {
    /// The distinct domains, each ascending, and the index of each variable's.
    std::vector<std::vector<Value>> domains;
    std::vector<int> domain_of;
    std::vector<std::vector<Arc>> arcs;
    std::deque<Link> links;
    /// A domain is empty or a constant condition is false. Nothing else is then filled in.
    bool is_contradictory = false;

    int size() const { return static_cast<int>(arcs.size()); }
    const std::vector<Value>& values(VariableId variable) const {
        return domains[domain_of[variable]];
    }
};

/// Throws `TooLarge` if there are too many values, or pairs of values, to list.
std::unique_ptr<ConstraintGraph> make_network(const Problem& problem,
                                              std::vector<BinaryPart> parts);

} // namespace nogood::forward_checking
