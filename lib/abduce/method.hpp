#pragma once

namespace nogood::abduce {

/// All but `exact` are the heuristics of Matsuo and Ishizuka, "Fast hypothetical reasoning by
/// parallel processing".
enum class Method { exact, breakout, eq, gu, sl, li_eq, least_eq };

/// Where a heuristic starts: with everything false, or at the optimum of the linear relaxation.
enum class Start { zero, lp };

/// The methods that the paper runs only from the linear optimum start there.
constexpr Start default_start(Method method) {
    const bool is_linear =
        method == Method::sl || method == Method::li_eq || method == Method::least_eq;
    return is_linear ? Start::lp : Start::zero;
}

} // namespace nogood::abduce
