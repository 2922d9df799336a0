#pragma once

// The primitives of each global constraint, in a file named after it.

#include "flatten/builder.hpp"

namespace nogood::flat {

using Scope = std::vector<VariableId>;

void require_cumulative(Builder& builder, Cumulative tasks, bool keep_whole);
void require_lex(Builder& builder, const Scope& left, const Scope& right, bool strict);
void require_regular(Builder& builder, const Expression& formula, const Scope& letters);

} // namespace nogood::flat
