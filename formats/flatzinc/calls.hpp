#pragma once

#include "formats/flatzinc/annotations.hpp"

namespace nogood::flatzinc {

/// Adds a constraint item to the draft. Throws `Unsupported` for a predicate that is not known, and
/// `Error` for arguments that do not fit it.
void read_call(const Item& item, Draft& draft, Resolver& resolver, AnnotationReader& annotations);

} // namespace nogood::flatzinc
