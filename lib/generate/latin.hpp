#pragma once

#include "model/problem.hpp"
#include "support/random.hpp"

namespace nogood {

/// Drawing a square takes cubic time.
inline constexpr int max_latin_size = 500;

/// A random Latin square on 1 to `size` with `holes` cells emptied, so there is always a completion
/// (Achlioptas, Gomes, Kautz and Selman, "Generating satisfiable problem instances").
Problem latin_problem(int size, int holes, Random& random);

} // namespace nogood
