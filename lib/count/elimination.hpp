#pragma once

#include "count/subject.hpp"

namespace nogood::count {

/// Lets the search branch on each hidden variable that the counted ones define, by counting it too.
/// Clauses must be tidy.
void count_defined_variables(Subject& subject);

/// Takes out the variables that are hidden or defined, and not kept, where that leaves no more
/// constraints: Lagniez, Lonca and Marquis, "Definability for model counting". Clauses must be
/// tidy.
void eliminate_variables(Subject& subject);

} // namespace nogood::count
