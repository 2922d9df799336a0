#pragma once

#include "model/problem.hpp"

namespace nogood::xcsp3 {

/// The same problem with only what XCSP3 can say. Variables are plain and are all that is shown.
/// Tables, `all_different`, `element(...) = value` and the global constraints stand only as whole
/// constraints, on variables where XCSP3 wants those. Boolean operators get only truth values.
/// Nothing is ever undefined, no domain is empty, and every constraint has a variable.
Problem core_form(const Problem& problem);

} // namespace nogood::xcsp3
