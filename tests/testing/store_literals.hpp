#pragma once

#include "propagate/store.hpp"

namespace nogood::testing {

/// For a value of each of the store's variables.
inline bool satisfies(const Assignment& values, const StoreLiteral& literal, const Store& store) {
    const std::int64_t index = store.last_index_to(literal.variable, values[literal.variable]);
    switch (literal.form) {
    case StoreLiteral::mask:
        return (literal.indices() & bit(index)) != 0;
    case StoreLiteral::at_most:
        return index <= literal.operand;
    case StoreLiteral::at_least:
        return index >= literal.operand;
    default:
        return (index == literal.operand) == (literal.form == StoreLiteral::equal);
    }
}

inline bool satisfies_any(const Assignment& values, std::span<const StoreLiteral> clause,
                          const Store& store) {
    return std::ranges::any_of(clause,
                               [&](auto& literal) { return satisfies(values, literal, store); });
}

} // namespace nogood::testing
