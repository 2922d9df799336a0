#pragma once

#include "model/value.hpp"
#include "support/bits.hpp"

namespace nogood {

/// A literal on the indices of a variable's values, which the store can test at once.
struct StoreLiteral {
    /// A small variable has only masks, which can say more than a `flat::Literal` can.
    enum Form : std::uint8_t { mask, at_most, at_least, equal, not_equal };

    /// An index, or the bits of the indices that satisfy it.
    std::int64_t operand = 0;
    VariableId variable = 0;
    Form form : 3 = mask;
    /// In a clause, the list that watches it.
    std::uint32_t list : 29 = 0;

    static StoreLiteral within(VariableId x, Word indices) {
        return {static_cast<std::int64_t>(indices), x, mask};
    }
    Word indices() const { return static_cast<Word>(operand); }

    StoreLiteral operator!() const {
        switch (form) {
        case mask:
            return {~operand, variable, mask};
        case at_most:
            return {operand + 1, variable, at_least};
        case at_least:
            return {operand - 1, variable, at_most};
        default:
            return {operand, variable, form == equal ? not_equal : equal};
        }
    }
};

} // namespace nogood
