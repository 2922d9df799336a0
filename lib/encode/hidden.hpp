#pragma once

// The encodings of Stergiou and Walsh, "Encodings of non-binary constraint satisfaction problems",
// that keep the original variables. These come first and keep their numbers.

#include "encode/size_limit.hpp"

namespace nogood {

/// Which constraints get a dual variable.
enum class Hiding { non_binary, all };

/// Each hidden constraint becomes a variable `v` over its allowed rows, and `v.1 = x` for each of
/// its variables. Throws `OverSizeLimit`, like the other encodings.
Problem hidden_encoding(const Problem& problem, Hiding hiding = Hiding::non_binary,
                        SizeLimit limit = SizeLimit());

/// The hidden encoding with the dual's constraints as well: `v.1 = w.2` wherever two dual variables
/// share an original one. A binary constraint that two such variables cover between them is folded
/// into their compatibility constraint, and one that a single dual variable covers restricts it.
Problem double_encoding(const Problem& problem, Hiding hiding = Hiding::non_binary,
                        SizeLimit limit = SizeLimit());

/// Says, from a constraint's formula and scope, whether it is to be hidden.
using HidingChoice = std::function<bool(const Expression&, const std::vector<VariableId>&)>;

Problem hide_constraints(const Problem& problem, const HidingChoice& is_chosen, SizeLimit& limit);

} // namespace nogood
