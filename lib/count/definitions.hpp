#pragma once

#include "count/subject.hpp"

namespace nogood::count {

/// Whether these constraints on `x` leave it at most one value once the counted variables are set.
/// It may overlook that they do.
bool is_defined(VariableId x, std::span<const flat::Primitive* const> constraints,
                const Subject& subject);

} // namespace nogood::count
