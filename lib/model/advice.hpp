#pragma once

#include "value.hpp"

#include <utility>

namespace nogood {

/// How the author of a model would search it. The names are those of MiniZinc's annotations.
struct SearchAdvice {
    /// Ties go to the earlier variable.
    enum class Pick {
        input_order,
        first_fail,
        anti_first_fail,
        smallest,
        largest,
        occurrence,
        most_constrained,
        max_regret,
        dom_w_deg,
    };
    enum class Choice {
        min,
        max,
        middle,
        median,
        random,
        split,
        reverse_split,
        split_random,
        interval,
        not_min,
        not_max,
        not_median,
        not_random,
    };
    /// Its variables are all fixed before those of the next.
    struct Phase {
        std::vector<VariableId> variables;
        Pick pick = Pick::input_order;
        Choice choice = Choice::min;
    };
    enum class Restarts { none, constant, linear, luby, geometric };

    std::vector<Phase> phases;
    /// Values to try first, until there is a solution.
    std::vector<std::pair<VariableId, Value>> warm_start;
    Restarts restarts = Restarts::none;
    /// In dead ends.
    double restart_scale = 1;
    double restart_base = 2;
    /// Whether to search in this way alone, or to give it only a share of the work.
    bool is_binding = false;
};

} // namespace nogood
