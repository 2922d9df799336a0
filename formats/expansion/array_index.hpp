#pragma once

#include "formats/expansion/scope.hpp"

namespace nogood::expansion {

/// A problem's variables by the starts of their names: `x[2][1]` is a member of `x` and of `x[2]`.
/// It looks at the variables only when it is asked, so a model that never asks pays nothing.
class ArrayIndex {
public:
    ArrayIndex(const Problem& problem, tables::Symbols& symbols)
        : problem_(problem), symbols_(symbols) {}

    /// In the order of declaration.
    std::span<const VariableId> members(std::string_view start);
    /// The indices that follow `start`, or null if it has no member.
    SetPointer keys(std::string_view start);

private:
    struct Entry {
        std::vector<VariableId> members;
        SetPointer keys;
    };

    Entry* find(std::string_view start);

    const Problem& problem_;
    tables::Symbols& symbols_;
    ByName<Entry> entries_;
    VariableId seen_ = 0;
};

} // namespace nogood::expansion
